#include "events.h"

extern "C" int on_done(int channel) { return channel; }
