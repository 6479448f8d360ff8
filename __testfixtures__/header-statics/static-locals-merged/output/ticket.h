int take(void);
static inline int digit(int i) { static char digits[] = "01"; return digits[i]; }
static inline int once(void) { static int done; return done++; }
int serve(void);
