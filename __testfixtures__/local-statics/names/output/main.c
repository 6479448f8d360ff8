#include <stdio.h>
enum { limit = 4 };
struct box { int count; };
static int depth = 5;
static int cap = limit;
static int twice(int count) {
  static const struct box unit = {.count = 2};
  return unit.count * count;
}
static int bump(struct box *box) {
  static int count = 1;
  return count + twice(box->count);
}
static int dive(void) {
  int outer = depth;
  int depth = 1;
  return outer + depth;
}
static int clamp(int limit) {
  return cap + limit;
}
int main(void) { struct box box = {1}; printf("%d %d %d", bump(&box), dive(), clamp(5)); return 0; }
