struct s {
    int len;
};
#define LEN(x) ((x).len)
