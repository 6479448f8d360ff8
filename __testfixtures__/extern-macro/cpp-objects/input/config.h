#pragma once
#include <string>

#ifdef CONFIG_IMPORT
    #define EXTERN
    #define INIT(x) = x
#else
    #define EXTERN extern
    #define INIT(x)
#endif

namespace config {
EXTERN std::string theme INIT("dark");
EXTERN std::string sheet INIT(theme + ".css");
}

#ifdef CONFIG_IMPORT
extern const int version = 3;
#else
extern const int version;
#endif

#undef CONFIG_IMPORT
#undef INIT
#undef EXTERN
