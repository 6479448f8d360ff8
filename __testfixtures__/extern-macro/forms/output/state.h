#ifndef STATE_H
#define STATE_H

extern int rows, cols; /* of the screen */
extern short stops[];
extern long baud;
extern struct cursor { int x; } cursor;
extern int margin;
#ifdef WITH_MOUSE
extern int buttons;
#endif
extern int depth;
int second_stop(void);

#endif
