#ifdef FINE
#define STEP 1
#else
#define STEP 10
#endif
static const int steps[] = {STEP};
int step(int i);
