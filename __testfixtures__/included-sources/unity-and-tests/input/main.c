#include <stdio.h>
#include "part.c"
#define sort sort_again
#include "sort.c"
#undef sort
int sort(void);
int main(void) { printf("%d", part() + sort() + sort_again()); return 0; }
