void gain_reset(void);
