void delay(void) {}
int key_read(void) { return 0; }
