#include "amp.h"

static unsigned char gain = 2;

void mute(void)
{
    set_gain(1);
}

unsigned char get_gain(void) { return gain; }
void set_gain(unsigned char value) { gain = value; }
