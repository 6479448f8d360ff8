#include <cstdio>
#include <string>
#include "pin.h"
using namespace hw;
extern Pin led;
extern std::string model;
namespace board { extern int revision; }
int main() { std::printf("%d %s %d", led.number, model.c_str(), board::revision); }
