#include "sort.c"
int main(void) { return sort() - swaps; }
