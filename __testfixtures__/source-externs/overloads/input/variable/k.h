#pragma once
#include <algorithm>
extern int k;
