#include <a_regs.h>
