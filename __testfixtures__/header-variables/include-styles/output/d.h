extern int d;
int get_d(void);
