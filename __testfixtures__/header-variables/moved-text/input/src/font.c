#include "../inc/font.h"
int glyph(int i) { drawn++; return font[i] * rows; }
