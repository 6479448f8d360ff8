#include <stdio.h>
#include "sums.h"
int main() { printf("%d %d", fast_sum(), slow_sum()); }
