extern int level;
int uncalled(void);
