#include <stdio.h>
extern int log_level;
#include "trace.h"
#define COUNT(name) name##_count
extern int rx_count;
extern const char rtc_name[];
int rtc_ready();
int main(void) { printf("%d %d %d", traced(), COUNT(rx), rtc_ready() * (rtc_name[0] == 'r')); return 0; }
