extern int zone;
int disk(void) { return zone; }
