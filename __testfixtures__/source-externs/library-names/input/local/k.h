#include <complex.h>
extern int k;
