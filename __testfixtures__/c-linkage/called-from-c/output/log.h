#ifdef __cplusplus
extern "C" {
#endif
int log_level(int least);
#ifdef __cplusplus
}
#endif
