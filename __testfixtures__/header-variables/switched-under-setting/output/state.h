#ifdef STATE_C
#define PUBLIC
#else
#define PUBLIC extern
#endif

extern int level;

int belt_step(void);
int menu_step(void);
