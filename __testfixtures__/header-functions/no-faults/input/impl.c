#define TINY_IMPLEMENTATION
#include "tiny.h"
#include "private.h"
