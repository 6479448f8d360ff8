#include "k.h"
int k;
