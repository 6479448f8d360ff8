#include <stdio.h>
#include "k.h"
int main() { printf("%d\n", both); }
