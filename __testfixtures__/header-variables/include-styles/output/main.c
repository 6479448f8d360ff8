#include <stdio.h>
#include "a.h"
#include "b.h"
#include "c.h"
#include "d.h"
int main(void) { printf("%d", get_a() + b + get_b() + c + get_c() + get_d()); return 0; }
