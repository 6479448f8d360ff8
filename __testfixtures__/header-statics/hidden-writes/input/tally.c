#include <string.h>
#include "tally.h"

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
