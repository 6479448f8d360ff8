#ifndef MODE_H
#define MODE_H
int get_mode(void);
void set_mode(int value);
static inline int is_on(void) { return get_mode() != 0; }
#endif
