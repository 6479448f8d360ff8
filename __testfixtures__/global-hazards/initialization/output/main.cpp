#include "paths.h"
std::string cache = home + "/cache";
std::string *where = &home;
std::string copy = cache;
int half = width / 2;
int threads = twice_cores();
int main() { return !where + copy.empty() + half + threads; }
