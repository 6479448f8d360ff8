extern const int font[3];
__extension__ extern long long drawn;
static const int rows = 2;
int glyph(int i);
