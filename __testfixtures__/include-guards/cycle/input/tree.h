#ifndef TREE_H
#define TREE_H
#include "node.h"
struct tree { int children[FANOUT]; };
#endif
