#pragma once

extern bool gui_busy;
void gui_init();
