/* A room, simulated: it warms while the relay is on and cools while it is off. */
#include <stdio.h>

#include "hal.h"

uint16_t uptime_minutes;

static uint16_t adc = 455;
static uint8_t relay;

uint16_t hal_read_adc(void)
{
    return adc;
}

void hal_set_relay(uint8_t on)
{
    relay = on;
}

void hal_write_lcd(const char *text)
{
    puts(text);
}

void hal_sleep_minute(void)
{
    adc += relay ? 9 : -7;
    uptime_minutes++;
}
