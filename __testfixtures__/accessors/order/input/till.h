extern int total;
extern int spent;
extern int left;
int sell(void);
