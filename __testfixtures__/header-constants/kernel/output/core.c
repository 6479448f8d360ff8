#include "gains.h"

int probe(int i) { return gains[i] + rates[i] + mix(i) + (IS_ENABLED(CONFIG_CODEC_DEBUG) ? dump(i) : 0); }
