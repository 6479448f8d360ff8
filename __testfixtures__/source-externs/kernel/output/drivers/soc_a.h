#pragma once
#ifndef CONFIG_SOC_B
#define SOC_ENABLE 1
#endif
