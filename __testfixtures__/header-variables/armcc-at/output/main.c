#include "frame.h"

int main(void)
{
    frame_clear();
    return frame[0];
}
