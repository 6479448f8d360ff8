#include "duty.h"

int old_duty(void) { return duty(3); }
