int level = 5;
int state_get(void);
