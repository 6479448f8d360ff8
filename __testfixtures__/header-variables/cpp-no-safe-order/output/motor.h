#pragma once
#include <string>
extern std::string label;
struct Motor {
  Motor() : size(0) {}
  void run() { size = label.size(); }
  unsigned long size;
};
int motors();
