#include "faults.h"
#include "sound.h"
int sum() { return own + fixed + folded + peek() + quick() + early() + shared + Wheel().turns() + one<int>() + Hub<int>().size(); }
