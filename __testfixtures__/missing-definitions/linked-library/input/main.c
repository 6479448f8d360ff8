#include "main.h"

extern int LINES;

int main(void) { return LINES * COLS; }
