void delay(void) {}
int lcd_show(void) { return 0; }
