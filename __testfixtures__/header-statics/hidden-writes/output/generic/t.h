static int n = 1, q = 1, r = 1;
static struct { int a[2]; } s = {{1, 2}};
