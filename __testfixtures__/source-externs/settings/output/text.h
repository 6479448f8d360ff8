#include <string.h>
extern int width;
