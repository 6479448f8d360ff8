#include "state.h"

int main(void)
{
#ifdef USE_MENU
    menu_step();
#endif
    return belt_step();
}
