#include <board/pins.h>
int key_code(void) { return 3; }
