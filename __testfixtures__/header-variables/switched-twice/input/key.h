#ifdef KEY_C
int keys = 2;
#else
extern int keys;
#endif
