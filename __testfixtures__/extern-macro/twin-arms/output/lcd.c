#include "lcd.h"

/* In characters. */
#ifdef BIG
int lcd_width = 20;
#else
int lcd_width = 16;
#endif

// Shown at start.
const char *lcd_text = "ok"; // two letters fit

int lcd_levels[LCD_LEVELS] = {9, 1};
int lcd_private;

void lcd_clear(void) { lcd_private = LCD_LEVELS; }
