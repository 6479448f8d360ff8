#define len 4
extern int k;
