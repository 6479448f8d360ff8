#include "menu_api.h"

extern int adc_read(void);
enum { READY = 10 };
int menu_state(void) { return READY + adc_read(); }
