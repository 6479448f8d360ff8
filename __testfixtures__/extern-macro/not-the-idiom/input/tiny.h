extern int tiny_calls;
int tiny(void);
#ifdef TINY_IMPLEMENTATION
int tiny_calls;
int tiny(void) { return ++tiny_calls; }
#endif
