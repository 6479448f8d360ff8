static int level = 7;
int state_get(void) { return level; }
