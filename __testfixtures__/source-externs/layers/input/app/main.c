#include "../vendor/os/os.h"

extern int fan_speed;
extern void tick(void);

void idle_hook(void) {}

int main(void)
{
    #ifdef LOG
    extern void log_start(void);
    log_start();
    #endif
    os_idle();
    tick();
    return fan_speed;
}
