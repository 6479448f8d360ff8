int on_tick(void) __attribute__((weak));
