#include "faults.h"
#include "sound.h"

int speed = 1;
namespace motor {
int load = 2;
}
const char *unit = "x";
int Gear::made = 5;

int stop() { return 3; }
int Gear::ratio() { return 4; }
int Size<char>::get() { return 7; }

int sum() { return own + fixed + folded + peek() + quick() + early() + shared + Wheel().turns() + one<int>() + Hub<int>().size(); }
