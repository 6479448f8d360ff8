#include "Tally.h"

int tally = 1;
