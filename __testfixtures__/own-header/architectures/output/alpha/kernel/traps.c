#include <asm/mmu.h>

void trap_init(void) { paging_init(); }
