void paging_init(void) {}

void setup_arch(void) { paging_init(); }
