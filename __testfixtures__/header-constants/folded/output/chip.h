#define TRAP(n) __asm__ volatile("" : : "i"(n))
#define FIRST(a) (a)[0]
static const int traps[] = {3};
static const int vectors[] = {4};
static const int gates[] = {5};
static const struct { int has_radio; } features = {0};
static const char banner[] = "rev %d";
static const int seeds[] = {7};
extern const int pins[2];
static inline __attribute__((always_inline)) void raise_gate(int n) { TRAP(n); }
void start_radio(void);
int pin(int i);
