#ifdef TOOLS
#define APPLICATION
#endif

#if defined CREATE_NAME_TABLE && defined APPLICATION
const char *names[] = { "a", "b" };
#else
extern const char *names[];
#endif
