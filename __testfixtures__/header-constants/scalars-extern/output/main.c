#include <stdio.h>
#include "motor.h"

int main(void) { return printf("%d %d", speed(), poles - top_speed > 0) < 0; }
