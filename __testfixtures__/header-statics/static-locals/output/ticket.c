#include "ticket.h"

int serve(void) { return take() + digit(0) + once(); }
