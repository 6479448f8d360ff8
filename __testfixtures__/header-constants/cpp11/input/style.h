#pragma once
#include <string>

struct Point { int x, y; };
struct Cache { mutable int hits; };
enum class Align { Left, Right };
typedef volatile int *Register;
int measure();

namespace style {
static const int kColumns = 4 * 20;
const double kZoom = 1.5;
double const kArea = kZoom * kZoom;
static const char *const kFace = "serif";
static const unsigned kMask = ~0 << 4;
static const Align kAlign = Align::Right;
static const Register kPort = (Register)0x4000;
static const long kTag = (long)"tag";
static const Point kOrigin = {1, 2};
static const char *const kModes[] = {"day", "night"};
constexpr int kSteps[] = {1, 2};
static const std::string kTitle = "page";
static const Cache kCache = {0};
static const int kMeasured = measure();
}

namespace {
  // In points.
  const int kSizes[] = {9, 12};
  const int kBase = 10; // the default
}

int layout();
