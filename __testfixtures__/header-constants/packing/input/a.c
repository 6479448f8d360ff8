#pragma pack(1)
#include "t.h"
int a(int i) { return tab[i].i; }
