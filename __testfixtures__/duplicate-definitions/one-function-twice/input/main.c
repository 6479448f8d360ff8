int lcd_show(void), key_read(void);
int main(void) { return lcd_show() + key_read(); }
