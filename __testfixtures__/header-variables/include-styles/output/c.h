extern int c;
int get_c(void);
