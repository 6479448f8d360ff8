#ifdef WIDE
extern long strokes;
#else
extern short strokes;
#endif
extern volatile char levels[4];
extern int never_used, only_measured;
#define LEVEL(n) levels[n]
void pump(void);
