#define CLOCK 4
#ifndef HEATER
#define HEATER(...)
#endif
HEATER(bed, 3)
