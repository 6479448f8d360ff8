int b = 2;
int get_b(void);
