#include <board/pins.h>
int on_tick(void) { return 4; }
