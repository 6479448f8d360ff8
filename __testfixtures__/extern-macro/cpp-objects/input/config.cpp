#define CONFIG_IMPORT
#include "config.h"
