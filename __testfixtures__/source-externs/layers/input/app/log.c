void log_start(void) {}
