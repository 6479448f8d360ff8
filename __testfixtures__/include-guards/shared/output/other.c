#include "apart.h"
int apart = APART;
