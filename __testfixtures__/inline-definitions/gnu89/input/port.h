__inline__ int everywhere(void) { return 1; }
#define PORT_INLINE extern __inline__
PORT_INLINE int nowhere(void) { return 2; }
extern inline int proper(void) { return 3; }
__inline__ int called_from_afar(void) { return 4; }
int far(void);
