#ifndef SIZES_H
#define SIZES_H
#include <stddef.h>
#define SLOTS 1
#endif
