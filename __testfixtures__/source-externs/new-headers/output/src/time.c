#include <time.h>
#include "time_api.h"
time_t boot_time = 7;
