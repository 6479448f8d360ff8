int setup_hw(void);
