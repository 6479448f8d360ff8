#ifdef MAIN_C
const int limit = 1;
int step = 2;
#else
extern int limit;
extern int step; /* per tick */
#endif
int next(void);
