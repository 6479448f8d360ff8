#pragma once
struct Knob {
  int &value;
  void turn() { ++value; }
};
static int braced, returned, swapped, chosen;
extern int copied;
static int looped[2], sorted[2] = {2, 1};
extern int summed[2];
int adjust();
