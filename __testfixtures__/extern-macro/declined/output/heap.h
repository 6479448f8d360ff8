#ifdef HEAP_OWNER
int heap_top = 0;
#else
extern int heap_top;
#endif
