int tiny(void);
#ifdef TINY_IMPLEMENTATION
int tiny(void) { return 3; }
#endif
