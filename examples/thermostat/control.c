#include "control.h"
#include "hal.h"
#include "sensor.h"

uint8_t heating;
uint8_t boiler_starts;

void control_update(void)
{
    /* Off the end of the table, the sensor is open or shorted. */
    uint8_t sensor_ok = room_temperature > ntc_table[1] && room_temperature < ntc_table[7];

    if (!sensor_ok || room_temperature >= settings.setpoint + settings.hysteresis) {
        heating = 0;
    } else if (!heating && room_temperature <= settings.setpoint - settings.hysteresis) {
        heating = 1;
        boiler_starts++;
    }
    hal_set_relay(heating);
}
