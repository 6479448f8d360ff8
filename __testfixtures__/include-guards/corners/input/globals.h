#ifndef EXTERN
#define EXTERN extern
#endif
EXTERN int opened;
