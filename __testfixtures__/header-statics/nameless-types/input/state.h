#ifndef STATE_H
#define STATE_H

static struct { int low, high; } range = { 1, 2 };
static struct { int x; } origin, cursor;
static enum { OFF, ON } mode = ON;

int step(void);

#endif
