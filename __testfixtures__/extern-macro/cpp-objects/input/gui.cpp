#include "config.h"

#define GUI_IMPORT
#include "gui.h"

void gui_init() { gui_busy = config::theme.empty(); }
