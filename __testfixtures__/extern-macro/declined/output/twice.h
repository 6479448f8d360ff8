#undef EXT
#ifdef STORAGE
#define EXT
#else
#define EXT extern
#endif
EXT int twice;
