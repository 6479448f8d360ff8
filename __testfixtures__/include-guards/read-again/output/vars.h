#ifdef DEFINE_VARS
int level = 9;
#else
extern int level;
#endif
