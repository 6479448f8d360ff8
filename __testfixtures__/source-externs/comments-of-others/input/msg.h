#ifndef MSG_H
#define MSG_H

/* Sends a number. */
void write_int(int n);

#endif
