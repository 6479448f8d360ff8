#ifndef BITS_H
#define BITS_H

static inline int nowhere(void) { return 1; }
static inline int calls_nowhere(void) { return nowhere() + 1; }
static inline int everywhere(void) { return 3; }

static int declared(void);
static inline int declared(void) { return 4; }

extern int counted(void);

inline int forgotten(void) { return 6; }
inline int proper(void) { return forgotten() + 1; }

inline __attribute__((always_inline)) int forced(void) { return 8; }

inline int compared(void) { return 0; }
int is_compared(int (*f)(void));

#endif
