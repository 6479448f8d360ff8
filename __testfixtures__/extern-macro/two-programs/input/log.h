#ifdef EXTERN_MODE
#define SCOPE extern
#define INIT(x)
#else
#define SCOPE
#define INIT(x) = x
#endif

SCOPE int log_lines;
SCOPE const char *log_name INIT(PROGRAM);
void log_line(void);
