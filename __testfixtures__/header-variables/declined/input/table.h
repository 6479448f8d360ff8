SHARED int locks;
int items[] = {ITEMS};
int spare[] = {ITEMS};
__attribute__((weak)) int fallback = 1;
int retries = 3;
int table_first(void);
