#include "money.h"

int bank::any(char) { return 0; }
