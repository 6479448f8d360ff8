#include "board.h"

void board_init(void) {}

int fan_speed;
