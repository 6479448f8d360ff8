#ifndef AMP_H
#define AMP_H
unsigned char get_gain(void);
void set_gain(unsigned char value); /* in dB */
void mute(void);
#endif
