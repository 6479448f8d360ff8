#include "sink.h"
int flush() { return plain; }
