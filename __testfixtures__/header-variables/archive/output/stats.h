extern int hits;
int core(void);
void stats_print(void);
