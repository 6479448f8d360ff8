#pragma pack(1)
#include "t.h"
int a(void) { return v[0].c; }
