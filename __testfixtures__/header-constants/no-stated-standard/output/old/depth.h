const int kDepth = 3;
int depth();
