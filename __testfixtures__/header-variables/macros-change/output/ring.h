#define SLOTS 8
extern char ring[SLOTS];
#undef SLOTS
extern char window[WINDOW];
extern char frame[FRAME];
int ring_size(void);
