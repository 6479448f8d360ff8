#include <string.h>
#include "tally.h"

int by_argument, by_macro, by_paste, by_inline, by_address;
char by_decay[4];
struct box by_member;

static void fill(int *p) { *p = 8; }

void tally(void) {
  BUMP(by_argument);
  RESET();
  SET(paste);
  touch();
  fill(&by_address);
  strcpy(by_decay, "\t");
  fill(by_member.cells);
}
