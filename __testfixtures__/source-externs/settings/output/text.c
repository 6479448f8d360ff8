#include "text.h"
int width = 2;
