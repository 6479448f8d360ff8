#ifndef PORT_H
#define PORT_H

/* Bytes that wait to be sent. */
static char queue[8]; /* a ring */

static int head, spare = 2;
#ifdef STATS
static long sent;
#endif
static int depth;
static int forgotten;
static char scratch[3];
static inline int enter(void) { return ++depth; }

int put(char c);
#endif
