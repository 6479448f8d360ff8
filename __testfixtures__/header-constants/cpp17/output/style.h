#pragma once
#include <string>

struct Point { int x, y; };
struct Cache { mutable int hits; };
enum class Align { Left, Right };
typedef volatile int *Register;
int measure();

namespace style {
inline constexpr int kColumns = 4 * 20;
inline constexpr double kZoom = 1.5;
inline constexpr double kArea = kZoom * kZoom;
inline constexpr const char *kFace = "serif";
inline const unsigned kMask = ~0 << 4;
inline constexpr Align kAlign = Align::Right;
inline const Register kPort = (Register)0x4000;
inline const long kTag = (long)"tag";
inline constexpr Point kOrigin = {1, 2};
inline constexpr const char *kModes[] = {"day", "night"};
inline constexpr int kSteps[] = {1, 2};
inline const std::string kTitle = "page";
static const Cache kCache = {0};
static const int kMeasured = measure();
}

// In points.
inline constexpr int kSizes[] = {9, 12};

inline constexpr int kBase = 10; // the default

int layout();
