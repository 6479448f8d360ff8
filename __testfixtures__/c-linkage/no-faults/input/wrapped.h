int wrapped(void);
