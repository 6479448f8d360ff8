#include <asm/mmu.h>

void paging_init(void) {}
