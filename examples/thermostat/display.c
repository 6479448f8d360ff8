#include <stdio.h>

#include "display.h"
#include "hal.h"
#include "sensor.h"

extern uint8_t heating;
extern int8_t boiler_starts;

uint16_t uptime_minutes;

void display_refresh(void)
{
    char line[48];

    snprintf(line, sizeof line, "%2u min  %d.%d C  %s  starts %d", uptime_minutes,
             room_temperature / 10, room_temperature % 10, heating ? "HEAT" : "idle", boiler_starts);
    hal_write_lcd(line);
}
