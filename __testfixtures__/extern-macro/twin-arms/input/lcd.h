#ifndef LCD_H
#define LCD_H

#ifndef LCD_C
extern int lcd_width;
extern const char *lcd_text;
#else
/* In characters. */
#ifdef BIG
int lcd_width = 20;
#else
int lcd_width = 16;
#endif
// Shown at start.
const char *lcd_text = "ok"; // two letters fit
#endif

#ifdef LCD_C
#define LCD_LEVELS 2
int lcd_levels[LCD_LEVELS] = {9, 1};
int lcd_private;
#else
extern int lcd_levels[];
#endif

static inline int lcd_level(void) { return lcd_levels[0]; }
void lcd_clear(void);

#endif
