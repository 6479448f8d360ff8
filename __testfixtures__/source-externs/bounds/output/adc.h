#ifndef ADC_H
#define ADC_H

enum { FIRST_CHANNEL, LAST_CHANNEL };

struct sample {
    char bytes[3];
};

extern int gains[4];

#endif
