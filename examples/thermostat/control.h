/* On/off control of the boiler. */
#ifndef CONTROL_H
#define CONTROL_H

#include <stdint.h>

struct settings {
    int16_t setpoint;
    int16_t hysteresis;
};

struct settings settings;

void control_update(void);

#endif
