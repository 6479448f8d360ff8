#include <time.h>
time_t boot_time = 7;
