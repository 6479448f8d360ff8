int timeout = 9;
char word[16];
extern int retries;
void tx_send(void) { word[15] = 1; retries++; }
