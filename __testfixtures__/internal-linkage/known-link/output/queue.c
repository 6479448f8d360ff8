#include "queue.h"

static int wrap(int index);
static void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The next free slot. */
static int head;
static int drops;
int size = 4;
static int slots[4];
int unused;

static void fail(const char *format, ...) { drops += *format; }

int put(int value)
{
    if (value < 0) fail("%d", value);
    return slots[wrap(head++)] = value;
}

static int wrap(int index) { return index % size; }
