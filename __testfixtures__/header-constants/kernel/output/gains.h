extern const int gains[2];
static const int rates[] = {8, 16};
int dump(int i);
int mix(int i);
