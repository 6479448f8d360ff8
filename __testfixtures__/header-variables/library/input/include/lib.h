enum { LIB_OK } lib_status;
int lib_errno;
/* onedef-ignore */
int lib_debug;
int lib_open(void);
int lib_read(void);
