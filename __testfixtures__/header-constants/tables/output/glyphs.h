static const char glyphs[] = "abc";
