int quit(void);
extern int (*const actions[1])(void);
extern const char prompt[3];
int width(void);
int choose(int i);
