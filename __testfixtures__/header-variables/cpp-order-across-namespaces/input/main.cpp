#include "steps.h"
int main() { return boot::done(); }
