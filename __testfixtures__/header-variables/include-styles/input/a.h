int a = 1;
int get_a(void);
