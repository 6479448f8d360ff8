#ifdef __cplusplus
#define EXTERN_C extern "C"
#else
#define EXTERN_C
#endif
#ifdef TESTING
#define STATIC
#else
#define STATIC static
#endif
EXTERN_C int api(void);
#ifdef TRACE
int trace_depth;
#endif
