void paging_init(void);
