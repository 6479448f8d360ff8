int pitch = 1;
#define PITCH() (pitch)
void beep(void);
int tone(void);
