int on_select(void);
int common(void);
#ifdef WITH_MENU
extern int (*actions[1])(void);
#endif
