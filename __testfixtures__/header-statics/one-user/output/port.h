#ifndef PORT_H
#define PORT_H

extern int depth;
static int forgotten;
extern char scratch[3];
static inline int enter(void) { return ++depth; }

int put(char c);
#endif
