#include "sensor.h"
#include "hal.h"

void sensor_poll(void)
{
    uint16_t adc = hal_read_adc();
    int16_t low = ntc_table[adc / NTC_STEP];
    int16_t high = ntc_table[adc / NTC_STEP + 1];

    room_temperature = low + (high - low) * (adc % NTC_STEP) / NTC_STEP;
}
