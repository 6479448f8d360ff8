#include "font.h"
#include "glyphs.h"

int advance_of(int glyph) {
  int sum = 0;
  for (rom_byte *p = widths; p != widths + glyph; p++) sum += *p;
  return sum + kerning[0] + margin.x + glyphs[0] - family[0] + weights[0];
}
