#define MODEL 1
#include "board.h"
