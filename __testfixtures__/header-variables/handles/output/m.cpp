#include <stdio.h>
#include "k.h"

int both(left ^ right);

int main() { printf("%d\n", both); }
