#include <cstdio>
#include "config.h"
#include "gui.h"

int main() { gui_init(); std::printf("%s %d %d", config::sheet.c_str(), version, gui_busy); }
