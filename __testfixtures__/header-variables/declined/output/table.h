SHARED int locks;
int items[] = {ITEMS};
extern int spare[];
__attribute__((weak)) int fallback = 1;
int retries = 3;
int table_first(void);
