char pad = 1;
extern char v[3];
int a(void) { return v[0]; }
