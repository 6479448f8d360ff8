#include "k.h"
int k = 2;
