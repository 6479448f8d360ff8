#pragma once
#ifdef HOST
#include "y.h"
#endif
