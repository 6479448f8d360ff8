#ifdef MAIN
const char font[] = {8, 8};
#else
extern const char font[];
#endif
