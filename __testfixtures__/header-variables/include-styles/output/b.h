extern int b;
int get_b(void);
