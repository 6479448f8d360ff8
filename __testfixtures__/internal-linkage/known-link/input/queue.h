#ifndef QUEUE_H
#define QUEUE_H

/* The next free slot. */
extern int head;

extern int drops, size;
int wrap(int index);
int put(int value);
void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
