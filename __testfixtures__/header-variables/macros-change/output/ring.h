#define SLOTS 8
extern char ring[SLOTS];
#undef SLOTS
char window[WINDOW];
extern char frame[FRAME];
int ring_size(void);
