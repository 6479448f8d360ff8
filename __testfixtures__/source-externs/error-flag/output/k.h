#ifndef INSIDE
#error "private"
#endif
extern int k;
