#define PIN_INLINE extern inline __attribute__((const))
PIN_INLINE int by_macro(void) { return 1; }
extern inline int hooked(void) { return 2; }
