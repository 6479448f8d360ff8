extern enum lib_status { LIB_OK } lib_status;
extern int lib_errno;
/* onedef-ignore */
int lib_debug;
int lib_open(void);
int lib_read(void);
