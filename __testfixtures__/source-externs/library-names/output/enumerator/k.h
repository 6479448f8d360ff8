#include <termios.h>
#include <sys/stat.h>
extern int k;
