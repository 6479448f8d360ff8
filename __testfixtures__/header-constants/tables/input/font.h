#ifndef FONT_H
#define FONT_H
#define COUNT(a) (sizeof(a) / sizeof *(a))
typedef const unsigned char rom_byte;

/* In pixels. */
static rom_byte widths[] = {3, 5, 4};
static const char family[] = "mono";
static const struct { int x, y; } margin = {1, 2};
static const int leading = 2, kerning[2] = {-1, 1};
#ifdef BOLD
static const short weights[] = {700};
#else
static const short weights[] = {400, 500};
#endif

int advance_of(int glyph);
#endif
