#ifndef MINI_H
#define MINI_H
int mini(void);
#endif
#ifdef MINI_IMPLEMENTATION
int mini(void) { return 4; }
#endif
