#include <stdio.h>
#include "lcd.h"

int main(void) { lcd_clear(); printf("%d %s %d", lcd_width, lcd_text, lcd_level()); return 0; }
