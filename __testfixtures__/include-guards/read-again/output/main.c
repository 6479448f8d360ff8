#include <stdio.h>
#include "vars.h"
#include "font.h"
#include "mini.h"
#define MINI_IMPLEMENTATION
#include "mini.h"
#define FIELD(name) int name = 2;
#include "fields.h"
#define STATE(name) int name = 3;
#include "states.h"
#define T double
#define NAME twice
#include "twice.h"
#undef T
#undef NAME
#define DEFINE_VARS
#include "vars.h"
#include "push.h"
struct packet { char kind; int size; };
#include "pop.h"
int main(void) {
  printf("%d %d %g %d %d %d %d", width, idle, twice(1.25), level, (int)sizeof(struct packet), font[0], mini());
  return 0;
}
