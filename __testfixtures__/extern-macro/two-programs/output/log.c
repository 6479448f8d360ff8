#include <stdio.h>
#include "log.h"

int log_lines;

void log_line(void) { printf("%d %s", ++log_lines, log_name); }
