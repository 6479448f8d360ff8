/* The board: one ADC channel, one relay and a one-line LCD. */
#ifndef HAL_H
#define HAL_H

#include <stdint.h>

uint16_t hal_read_adc(void);
void hal_set_relay(uint8_t on);
void hal_write_lcd(const char *text);
void hal_sleep_minute(void);

#endif
