#ifndef MODE_H
#define MODE_H
extern int mode;
static inline int is_on(void) { return mode != 0; }
#endif
