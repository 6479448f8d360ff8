#include <string>
extern std::string home;
extern int width;
extern int cores;
int twice_cores();
