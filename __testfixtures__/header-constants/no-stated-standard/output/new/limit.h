constexpr int kLimit = 3;
int limit();
