#define LCD_C
#include "lcd.h"

void lcd_clear(void) { lcd_private = LCD_LEVELS; }
