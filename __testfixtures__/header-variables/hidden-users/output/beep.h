extern int pitch;
#define PITCH() (pitch)
void beep(void);
int tone(void);
