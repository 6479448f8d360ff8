int find(void);
int sum(void);
