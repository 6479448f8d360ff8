#include "../vendor/os/os.h"
#ifdef LOG
#include "log.h"
#endif

extern int fan_speed;
extern void tick(void);

void idle_hook(void) {}

int main(void)
{
    #ifdef LOG
    log_start();
    #endif
    os_idle();
    tick();
    return fan_speed;
}
