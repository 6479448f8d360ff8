extern int errors;
int rx_poll(void);
