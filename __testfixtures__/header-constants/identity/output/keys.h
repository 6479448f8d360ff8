#define IS(a, b) ((a) == (b))
static const char none[] = "-";
static const char any[] = "*";
static const char all[] = "+";
static const char index[] = "i";
static const char order[] = "o";
extern const char stale[2];
static const volatile char probe[] = "p";
static const char stamp[] __attribute__((used)) = "v1";
static const char entry[] __attribute__((section(".commands"))) = "e";
const char *key(int which);
