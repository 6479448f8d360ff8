#include "motor.h"

int main(void) { motor_stop(); return top_speed + ramp[0] + faults + load; }
