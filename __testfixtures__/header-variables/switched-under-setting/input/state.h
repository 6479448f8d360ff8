#ifdef STATE_C
#define PUBLIC
#else
#define PUBLIC extern
#endif

PUBLIC int level;

int belt_step(void);
int menu_step(void);
