int soc_quirk(void);
int flush(void) { return soc_quirk(); }
