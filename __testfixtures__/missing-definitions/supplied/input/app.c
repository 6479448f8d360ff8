#include <rtos.h>
#include "app.h"

RTOS_MUTEX_DEFINE(lock);

int app(void) { return lock; }
