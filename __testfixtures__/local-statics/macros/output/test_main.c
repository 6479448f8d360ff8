#define main product_main
#include "main.c"
#undef main
int main(void) { return probed - 7; }
