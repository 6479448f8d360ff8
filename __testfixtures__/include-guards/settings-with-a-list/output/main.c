#include <stdio.h>
#include CONFIG
#undef HEATER
#define HEATER(name, pin) name = pin,
enum {
#include CONFIG
};
int main(void) { printf("%d", CLOCK + bed); return 0; }
