#ifndef STATE_H
#define STATE_H

struct origin { int x; };
enum mode { OFF, ON };

int step(void);

#endif
