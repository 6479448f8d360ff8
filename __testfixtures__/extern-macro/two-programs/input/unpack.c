#define PROGRAM "unpack"
#include "log.h"

int main(void) { log_line(); return 0; }
