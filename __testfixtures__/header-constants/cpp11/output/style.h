#pragma once
#include <string>

struct Point { int x, y; };
struct Cache { mutable int hits; };
enum class Align { Left, Right };
typedef volatile int *Register;
int measure();

namespace style {
constexpr int kColumns = 4 * 20;
constexpr double kZoom = 1.5;
constexpr double kArea = kZoom * kZoom;
constexpr const char *kFace = "serif";
static const unsigned kMask = ~0 << 4;
constexpr Align kAlign = Align::Right;
static const Register kPort = (Register)0x4000;
static const long kTag = (long)"tag";
extern const Point kOrigin;
extern const char *const kModes[2];
constexpr int kSteps[] = {1, 2};
extern const std::string kTitle;
static const Cache kCache = {0};
static const int kMeasured = measure();
}

// In points.
extern const int kSizes[2];
namespace {
  constexpr int kBase = 10; // the default
}

int layout();
