/* The NTC thermistor. Temperatures are in tenths of a degree Celsius. */
#ifndef SENSOR_H
#define SENSOR_H

#include <stdint.h>

#define NTC_STEP 128

/* Temperature at every NTC_STEP counts of the ADC. */
static const int16_t ntc_table[] = { -400, -116, 22, 139, 250, 368, 510, 720, 1250 };

int16_t room_temperature; /* latest reading */

void sensor_poll(void);

#endif
