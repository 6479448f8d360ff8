#include "k.h"
int k, count;
