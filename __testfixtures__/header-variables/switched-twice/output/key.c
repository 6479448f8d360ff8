#define KEY_C
#include "key.h"
#include "adc.h"
