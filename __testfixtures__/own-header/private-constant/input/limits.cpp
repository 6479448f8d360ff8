#include "limits.h"
const int top_speed = 9;
