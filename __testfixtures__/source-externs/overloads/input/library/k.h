#pragma once
#include <math.h>
#include <stdlib.h>
extern int k;
