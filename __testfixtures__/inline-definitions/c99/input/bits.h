#ifndef BITS_H
#define BITS_H

inline int nowhere(void) { return 1; }
inline int calls_nowhere(void) { return nowhere() + 1; }
extern inline int everywhere(void) { return 3; }

int declared(void);
inline int declared(void) { return 4; }

extern inline int counted(void) { static int n; return ++n; }

inline int forgotten(void) { return 6; }
inline int proper(void) { return forgotten() + 1; }

inline __attribute__((always_inline)) int forced(void) { return 8; }

inline int compared(void) { return 0; }
int is_compared(int (*f)(void));

#endif
