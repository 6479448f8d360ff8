extern int level;
int step(void);
static const struct { int (*run)(void); } ops = {step};
