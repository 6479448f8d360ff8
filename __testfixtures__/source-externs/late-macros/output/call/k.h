#include <stdlib.h>
#define malloc(n) my(n)
void *my(int);
extern int k;
