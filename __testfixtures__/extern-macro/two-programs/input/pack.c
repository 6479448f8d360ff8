#define PROGRAM "pack"
#include "log.h"

int main(void) { log_line(); return 0; }
