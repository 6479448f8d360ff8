/* Room thermostat: read, decide and show, once a minute. */
#include "control.h"
#include "display.h"
#include "hal.h"
#include "sensor.h"

extern uint16_t uptime_minutes;

int main(void)
{
    settings.setpoint = 210;
    settings.hysteresis = 5;

    while (uptime_minutes < 8) {
        sensor_poll();
        control_update();
        display_refresh();
        hal_sleep_minute();
    }
    return 0;
}
