#ifdef __cplusplus
extern "C" {
#endif
int fast_sum(void);
#ifdef __cplusplus
}
#endif
int slow_sum(void);
