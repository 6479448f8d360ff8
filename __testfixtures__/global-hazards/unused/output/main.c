#include "io.h"
#define PEEK() by_macro
#define COUNT(kind) kind##_count
extern int rx_count;
int main(void) {
#ifdef DEBUG
  debug_only();
#endif
  return poll_once() + COUNT(rx);
}
