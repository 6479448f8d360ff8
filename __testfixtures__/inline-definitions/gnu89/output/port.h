static __inline__ int everywhere(void) { return 1; }
#define PORT_INLINE extern __inline__
static __inline__ int nowhere(void) { return 2; }
extern inline int proper(void) { return 3; }
int called_from_afar(void);
int far(void);
