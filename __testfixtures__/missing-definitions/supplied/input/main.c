#include "app.h"

int main(void) { return app() + heap_start + boot_count + build_number + optind + yylineno + logo_bin_len; }
