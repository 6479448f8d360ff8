#include "opt_api.h"

int level = 1;
