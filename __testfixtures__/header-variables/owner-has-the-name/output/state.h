extern int level;
int state_get(void);
