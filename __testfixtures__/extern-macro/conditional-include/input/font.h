#ifdef SMALL
#include "small.h"
#else
#include "large.h"
#endif
int width(void);
