#ifndef AMP_H
#define AMP_H
extern unsigned char gain; /* in dB */
void mute(void);
#endif
