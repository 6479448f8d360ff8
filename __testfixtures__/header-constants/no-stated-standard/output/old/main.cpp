#include "depth.h"

int main() { return depth() - kDepth; }
