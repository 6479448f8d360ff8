#include <errno.h>
#include <signal.h>
extern int k;
