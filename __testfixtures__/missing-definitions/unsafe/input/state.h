extern int mode;
