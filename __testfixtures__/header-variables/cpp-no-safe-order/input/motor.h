#pragma once
#include <string>
std::string label("m");
struct Motor {
  Motor() : size(0) {}
  void run() { size = label.size(); }
  unsigned long size;
};
int motors();
