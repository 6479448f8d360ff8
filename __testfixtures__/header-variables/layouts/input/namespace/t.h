const int tab[] = {1, 2};
int v = 3;
