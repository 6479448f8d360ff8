#include <asm/mmu.h>

void setup_arch(void) { paging_init(); }
