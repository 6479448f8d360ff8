#ifndef MSG_H
#define MSG_H

extern const int powers[];

/* Sends a number. */
void write_int(int n);

#endif
