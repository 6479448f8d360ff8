#include "font.h"
#include "glyphs.h"

rom_byte widths[] = {3, 5, 4};
const char family[] = "mono";
const struct margin margin = {1, 2};
const int kerning[2] = {-1, 1};
#ifdef BOLD
const short weights[] = {700};
#else
const short weights[] = {400, 500};
#endif

int advance_of(int glyph) {
  int sum = 0;
  for (rom_byte *p = widths; p != widths + glyph; p++) sum += *p;
  return sum + kerning[0] + margin.x + glyphs[0] - family[0] + weights[0];
}
