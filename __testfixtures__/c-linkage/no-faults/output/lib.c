#include "decls.h"
#include "quiet.h"
#include "wrapped.h"
int level = 3;
int wrapped(void) { return 1; }
int by_macro(void) { return 2; }
int uncalled(void) { return 0; }
