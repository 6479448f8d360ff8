int keys_down = 4;
int keys_scan(void);
