unsigned key_code(void);
