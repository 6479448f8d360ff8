int f(int a) __attribute__((deprecated));
int g(void) __attribute__((warn_unused_result));
