#include "config.h"

#include "gui.h"

bool gui_busy;

void gui_init() { gui_busy = config::theme.empty(); }
