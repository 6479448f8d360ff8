/* The status line. */
#ifndef DISPLAY_H
#define DISPLAY_H

void display_refresh(void);

#endif
