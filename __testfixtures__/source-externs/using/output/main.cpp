#include <cstdio>
#include <string>
#include "pin.h"
#include "board.h"
using namespace hw;
int main() { std::printf("%d %s %d", led.number, model.c_str(), board::revision); }
