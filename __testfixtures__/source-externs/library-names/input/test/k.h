#include <limits.h>
extern int k;
