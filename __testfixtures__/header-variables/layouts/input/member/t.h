struct s {
    int a;
#ifdef BIG
    char b[4000000];
#endif
};
struct s v;
int a(void);
