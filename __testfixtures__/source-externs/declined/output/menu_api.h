#ifndef MENU_API_H
#define MENU_API_H

int menu_state(void);

#endif
