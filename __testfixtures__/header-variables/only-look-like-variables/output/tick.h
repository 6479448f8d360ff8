typedef int handler_t(void);
handler_t on_tick;
extern int ticks;

#ifdef DEFINE_GLOBALS
#define GLOBAL(type, name, value) type name = value
#else
#define GLOBAL(type, name, value) extern type name
#endif
#ifdef TRACE
GLOBAL(int, depth, 4);
#endif
