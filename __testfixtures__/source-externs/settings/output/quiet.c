#include "quiet.h"
int quiet = 1;
