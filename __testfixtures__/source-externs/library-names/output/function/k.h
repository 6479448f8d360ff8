#include <unistd.h>
extern int k;
