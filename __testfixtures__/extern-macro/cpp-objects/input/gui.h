#pragma once

#ifdef GUI_IMPORT
    #define EXTERN
#else
    #define EXTERN extern
#endif

EXTERN bool gui_busy;
EXTERN void gui_init();

#undef GUI_IMPORT
#undef EXTERN
