#include "queue.h"

int head;
int drops, size = 4;
int slots[4];
int unused;

void fail(const char *format, ...) { drops += *format; }

int put(int value)
{
    if (value < 0) fail("%d", value);
    return slots[wrap(head++)] = value;
}

int wrap(int index) { return index % size; }
