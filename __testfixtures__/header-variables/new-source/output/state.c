#include "state.h"

int epoch = 1970;
