#include "types.h"
#include "board.h"

int main(void) { return boot_time(); }
