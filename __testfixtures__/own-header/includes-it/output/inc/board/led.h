#ifndef LED_H
#define LED_H
int led_count(void);
#endif
