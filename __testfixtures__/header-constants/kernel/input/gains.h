static const int gains[] = {1, 2};
static const int rates[] = {8, 16};
int dump(int i);
int mix(int i);
