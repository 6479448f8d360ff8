#include <stdlib.h>
#define NEW(t) ((t *)malloc(sizeof(t)))
