extern int leds;
extern int clock_mhz;
int board_leds(void);
