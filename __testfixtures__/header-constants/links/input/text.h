int quit(void);
static int (*const actions[])(void) = {quit};
static const char prompt[] = "> ";
int width(void);
int choose(int i);
