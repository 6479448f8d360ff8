#pragma once
#include "soc_a.h"
#include "soc_b.h"
int soc_quirk(void);
