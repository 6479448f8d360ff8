#pragma once
#ifndef HOST
#include "x.h"
#endif
