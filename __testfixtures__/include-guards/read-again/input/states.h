#ifndef STATE
#define STATE(name)
#endif
STATE(idle)
#undef STATE
