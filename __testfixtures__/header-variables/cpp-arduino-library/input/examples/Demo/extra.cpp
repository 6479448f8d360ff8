#include <Tally.h>
void extra() { tally++; }
