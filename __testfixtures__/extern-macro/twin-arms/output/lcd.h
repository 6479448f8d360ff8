#ifndef LCD_H
#define LCD_H

extern int lcd_width;
extern const char *lcd_text;
#define LCD_LEVELS 2
extern int lcd_levels[];

static inline int lcd_level(void) { return lcd_levels[0]; }
void lcd_clear(void);

#endif
