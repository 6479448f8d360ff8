#include "limit.h"

int main() { return limit() - kLimit - 1; }
