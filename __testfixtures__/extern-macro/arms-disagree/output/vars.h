#ifdef MAIN_C
const int limit = 1;
#else
extern int limit;
#endif

extern int step; /* per tick */

int next(void);
