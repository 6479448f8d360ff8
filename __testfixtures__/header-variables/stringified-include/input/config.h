#define QUOTE_(text) #text
#define QUOTE(text) QUOTE_(text)

#include QUOTE(boards/BOARD.h)
