#include <stdio.h>

extern int ticks;
void tick(void);
extern int laps[2];
int report(void);

int main(void)
{
    tick();
    printf("%d %d %d\n", ticks, laps[0], report());
    return 0;
}
