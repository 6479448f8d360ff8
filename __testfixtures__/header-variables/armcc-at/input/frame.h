#ifndef FRAME_H
#define FRAME_H

unsigned char frame[64] __attribute__((at(0x20001000)));

void frame_clear(void);

#endif
