extern int a, b, c, d, e, f, table[2];
int get_d(void);
