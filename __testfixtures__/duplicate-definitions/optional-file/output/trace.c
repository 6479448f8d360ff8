int verbosity = 2;
extern int depth;
void trace_start(void) { depth = 0; }
