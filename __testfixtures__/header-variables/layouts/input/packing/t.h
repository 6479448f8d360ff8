struct s {
    char c;
    long a;
};
struct s v[400000];
int a(void);
