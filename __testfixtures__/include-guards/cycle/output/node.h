#include "tree.h"
#define FANOUT 2
