#ifndef QUEUE_H
#define QUEUE_H

extern int size;
int put(int value);

#endif
