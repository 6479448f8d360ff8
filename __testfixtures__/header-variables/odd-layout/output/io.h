#ifndef IO_H
#define IO_H
extern int a; extern int b; void io_init(void); extern int c /* third */;
extern unsigned long
d // fourth
  ;
extern int e;
extern int f[];
#endif
