extern int radio_channel;
void radio_start(void);
