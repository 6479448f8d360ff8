#define INLINE inline

static INLINE int first(void) { return 1; }
static inline int second(void) { return 2; }
int next_id(void);
int third(void);
