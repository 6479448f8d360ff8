#include "ticket.h"

int take(void) { static int last; return ++last; }

int serve(void) { return take() + digit(0) + once(); }
