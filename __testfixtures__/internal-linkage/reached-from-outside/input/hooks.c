__attribute__((weak)) void on_idle(void) {}
