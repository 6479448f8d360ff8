#ifndef FRAME_H
#define FRAME_H

extern unsigned char frame[64];

void frame_clear(void);

#endif
