#include "k.h"
int k = len;
