#ifndef EXTERN
#define EXTERN extern
#endif
extern int leds;
EXTERN blink();
