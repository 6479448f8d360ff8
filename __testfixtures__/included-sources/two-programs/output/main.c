int shell(void);
int main(void) { return shell(); }
