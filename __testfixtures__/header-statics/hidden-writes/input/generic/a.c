#include "t.h"
void a(void) {
    int *p = s.a;
    *p = 7;
    (n)++;
    _Generic(0, int : q) = 4;
    __builtin_choose_expr(1, r, r) = 3;
}
