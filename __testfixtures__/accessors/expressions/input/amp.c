#include "amp.h"

unsigned char gain = 2;

void mute(void)
{
    gain = 1;
}
