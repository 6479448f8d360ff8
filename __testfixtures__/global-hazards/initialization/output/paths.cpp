#include "paths.h"
static int count() { return 2; }
std::string home = "/home";
int width = 80;
int cores = count();
int twice_cores() { return 2 * cores; }
