#define SLOTS 8
char ring[SLOTS];
#undef SLOTS
char window[WINDOW];
char frame[FRAME];
int ring_size(void);
