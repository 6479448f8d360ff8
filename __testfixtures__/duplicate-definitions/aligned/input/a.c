char pad = 1;
char v[3];
int a(void) { return v[0]; }
