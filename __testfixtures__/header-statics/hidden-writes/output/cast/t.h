static char name[] = "a,b";
static int seed[2] = {1, 2};
