#include "sink.h"

int plain = 1;

int flush() { return plain; }
