extern int ticks;
void tick(void);
