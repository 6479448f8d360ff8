int d = 4;
int get_d(void);
