#ifndef WAVE_H
#define WAVE_H

struct sample {
    int level;
};
enum shape { SINE, SQUARE };
extern struct sample peak;

int level(void);

#endif
