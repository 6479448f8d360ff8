#include "motor.h"
#include "names.h"
static Motor right;
static std::string second = prefix + "2";
int main() { right.run(); return motors(); }
