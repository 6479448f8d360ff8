#include "tools.h"
int old_ready(void);
int main(void) { fail(); spin(limit()); return tools_ready() + old_ready() + errors + stepped(LIMIT) + version(); }
