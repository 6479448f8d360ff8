#include "port.h"

int called_from_afar(void) { return 4; }

int proper(void) { return 3; }
inline int own(void) { return 5; }
