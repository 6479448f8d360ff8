#define X(name, value) int name = value;
#include "counters.def"
#undef X
typedef int row[];
row widths = {1, 2, 3};
int total(void);
