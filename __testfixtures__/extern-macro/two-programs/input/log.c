#define EXTERN_MODE 1
#include <stdio.h>
#include "log.h"

void log_line(void) { printf("%d %s", ++log_lines, log_name); }
