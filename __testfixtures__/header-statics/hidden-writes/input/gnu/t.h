static _Complex double z = 1;
static int e = 1;
static int f = 1;
