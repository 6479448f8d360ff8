#ifndef FONT_H
#define FONT_H
#define COUNT(a) (sizeof(a) / sizeof *(a))
typedef const unsigned char rom_byte;

/* In pixels. */
extern rom_byte widths[3];
extern const char family[5];
extern const struct margin { int x, y; } margin;
static const int leading = 2;
extern const int kerning[2];
#ifdef BOLD
extern const short weights[1];
#else
extern const short weights[2];
#endif

int advance_of(int glyph);
#endif
