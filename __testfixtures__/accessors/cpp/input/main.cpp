#include <iostream>
#include "game.h"
struct Save { int level = 4; int read(); };
int Save::read() { return level; }
static void lose(int &n) { n--; }
int main() {
  int &extra = bonus;
  extra = 1;
  score += 5;
  lose(lives);
  std::cout << ::score << " " << lives << " " << Save().read() << " " << bonus;
}
