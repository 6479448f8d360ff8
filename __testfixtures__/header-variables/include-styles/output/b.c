/* Copyright (c) the authors. */

#include "b.h"

int b = 2;

int get_b(void) { return 0; }
