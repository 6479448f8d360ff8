#include "box.h"
int shop::boxes() { return Box<int>::count; }
