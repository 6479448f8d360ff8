#include <stdio.h>
#define START 1
static int hits, tx_total = 2, probed = 7;
static int first = START;
#undef START
#define START 2
#define HIT() (++hits)
#define TOTAL(kind) kind##_total
static int hit(void) { return ++hits; }
static int sent(void) { return tx_total; }
static int start(void) { return first; }
static int probe(void) { return probed; }
int main(void) { hit(); printf("%d %d %d %d", HIT(), sent() + TOTAL(tx), start(), probe()); return 0; }
