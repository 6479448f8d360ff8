#ifndef _TIME_API_H_
#define _TIME_API_H_

#include <time.h>

extern time_t boot_time;

#endif
