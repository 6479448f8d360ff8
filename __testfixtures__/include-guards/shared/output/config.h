#ifndef CONFIG_H
#define CONFIG_H
#define PINS 4
#endif
