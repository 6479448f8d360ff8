#include "t.h"
void a(void) {
    __real__ z = 4;
    ++__extension__ e;
    int *p = &(__extension__ f);
    *p = 3;
}
