#pragma once
struct Knob {
  int &value;
  void turn() { ++value; }
};
static int braced, returned, swapped, chosen, copied = 4;
static int looped[2], sorted[2] = {2, 1}, summed[2] = {1, 2};
int adjust();
