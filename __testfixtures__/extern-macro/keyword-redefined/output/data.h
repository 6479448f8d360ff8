extern int total;
extern char line[80];
extern int sum(void);
