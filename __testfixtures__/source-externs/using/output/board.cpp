#include <string>
#include "pin.h"
#include "board.h"
using namespace std;
using hw::Pin;
Pin led = {13};
string model = "uno";
namespace board {
int revision = 3;
int id() { return 1; }
}
