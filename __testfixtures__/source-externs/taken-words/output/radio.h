#ifndef RADIO_H
#define RADIO_H

int radio_start(void);

#endif
