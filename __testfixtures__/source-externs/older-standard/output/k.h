extern int k;
static inline int g(void) {
    for (int i = 0; i < 2; i++)
        k++;
    return k;
}
