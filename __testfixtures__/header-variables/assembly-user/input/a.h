int stack_top;
int io(void);
