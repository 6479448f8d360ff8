#include "../inc/font.h"

const int font[3] = {
#include "../inc/font.inc"
};

__extension__ long long drawn;

int glyph(int i) { drawn++; return font[i] * rows; }
