int leds = 4;
int clock_mhz = 8;
int board_leds(void);
