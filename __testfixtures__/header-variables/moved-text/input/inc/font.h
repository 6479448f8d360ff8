const int font[3] = {
#include "font.inc"
};
__extension__ long long drawn;
const int rows = 2;
int glyph(int i);
