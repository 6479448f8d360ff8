int on_select(void);
int common(void);
#ifdef WITH_MENU
int (*actions[])(void) = {on_select};
#endif
