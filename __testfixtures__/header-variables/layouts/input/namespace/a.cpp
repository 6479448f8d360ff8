namespace q {
#include "t.h"
}
int a(int i) { return q::tab[i] + ++q::v; }
