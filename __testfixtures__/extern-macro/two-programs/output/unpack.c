#define PROGRAM "unpack"
#include "log.h"

const char *log_name = PROGRAM;

int main(void) { log_line(); return 0; }
