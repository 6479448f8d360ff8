#define __gnu_inline __attribute__((__gnu_inline__))
#define inline inline __gnu_inline
