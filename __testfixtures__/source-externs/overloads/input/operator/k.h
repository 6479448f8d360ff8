#pragma once
#include "e.h"
extern int k;
inline int operator+(E a, int b) { return 100; }
