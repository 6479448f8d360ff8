#ifndef EXTERN
#define EXTERN extern
#endif
extern int leds;
EXTERN int banks;
EXTERN blink();
