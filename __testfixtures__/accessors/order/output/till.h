extern int total;
extern int spent;
int get_left(void);
void set_left(int value);
int sell(void);
