int verbosity = 2;
int depth;
void trace_start(void) { depth = 0; }
