#define INLINE inline

INLINE int first(void) { return 1; }
extern inline int second(void) { return 2; }
inline int next_id(void) { static int id; return ++id; }
int third(void);
