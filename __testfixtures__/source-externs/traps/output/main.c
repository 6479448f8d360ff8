#include <stdio.h>
#include "log.h"
#include "rtc.h"
#include "trace.h"
#define COUNT(name) name##_count
int main(void) { printf("%d %d %d", traced(), COUNT(rx), rtc_ready() * (rtc_name[0] == 'r')); return 0; }
