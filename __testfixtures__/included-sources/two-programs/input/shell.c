#include "parse.c"
int shell(void) { return parse(); }
