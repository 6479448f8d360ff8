#ifndef NO_TRACE
#define TRACE
#endif
