int ticks;
void tick(void);
