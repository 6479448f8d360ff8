#define NDEBUG
extern int quiet;
