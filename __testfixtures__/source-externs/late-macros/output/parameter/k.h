typedef int count;
extern int k;
