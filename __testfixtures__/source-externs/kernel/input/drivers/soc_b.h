#pragma once
#ifndef CONFIG_SOC_A
#define SOC_ENABLE 2
#endif
