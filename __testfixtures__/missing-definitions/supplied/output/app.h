extern int heap_start, boot_count, build_number, optind, yylineno, lock;
extern unsigned logo_bin_len;
int app(void);
