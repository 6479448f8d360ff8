#include <stdio.h>

#ifdef FAST
int speed = 2;
#else
int speed = 1;
#endif
int traces;
extern int late;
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

int late;
