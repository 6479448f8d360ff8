int c = 3;
int get_c(void);
