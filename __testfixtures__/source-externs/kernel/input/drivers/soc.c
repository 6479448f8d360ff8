#include "soc.h"
int soc_quirk(void) { return SOC_ENABLE; }
