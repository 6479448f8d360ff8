#ifdef MAIN
const char font[] = {5};
#else
extern const char font[];
#endif
