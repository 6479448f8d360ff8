#ifndef WAVE_H
#define WAVE_H

#ifdef WAVE_MAIN
#define EXTERN
#else
#define EXTERN extern
#endif

EXTERN struct sample {
    int level;
};
EXTERN enum shape { SINE, SQUARE };
EXTERN struct sample peak;

int level(void);

#endif
