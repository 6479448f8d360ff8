extern int a;
int get_a(void);
