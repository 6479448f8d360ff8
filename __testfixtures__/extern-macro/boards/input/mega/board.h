#ifndef EXTERN
#define EXTERN extern
#endif
EXTERN int leds;
EXTERN int banks;
EXTERN blink();
