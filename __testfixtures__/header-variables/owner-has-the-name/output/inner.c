int inner(void) {
#include "state.h"
    return level;
}
