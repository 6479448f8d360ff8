#include "adc.h"

int gains[4];
