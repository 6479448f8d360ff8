#ifdef DEFINE_PINS
#define PIN_EXTERN
#else
#define PIN_EXTERN extern
#endif
PIN_EXTERN int pins;
