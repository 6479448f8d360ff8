void bus_handler(void) {}
