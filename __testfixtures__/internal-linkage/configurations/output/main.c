#include <stdio.h>

#ifdef FAST
static int speed = 2;
#else
static int speed = 1;
#endif
int traces;
static int late;
int shared;
inline int peek(void) { return shared; }

int main(void)
{
#ifdef TRACE
    traces++;
#endif
    printf("%d", speed + late);
    return 0;
}

static int late;
