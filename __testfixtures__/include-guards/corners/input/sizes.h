#include <stddef.h>
#define SLOTS 1
