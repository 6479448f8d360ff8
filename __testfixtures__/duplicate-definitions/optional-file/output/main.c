#include <stdio.h>
int verbosity;
int depth;
void trace_start(void);
int main(void) {
#ifdef TRACE
    trace_start();
#endif
    printf("%d", verbosity + depth);
    return 0;
}
