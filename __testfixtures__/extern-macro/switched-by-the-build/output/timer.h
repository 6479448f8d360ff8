#ifdef TIMER_OWNER
#define TIMER_EXT
#else
#define TIMER_EXT extern
#endif
TIMER_EXT int ticks;
void tick(void);
