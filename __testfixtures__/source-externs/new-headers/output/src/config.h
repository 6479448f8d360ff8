#ifndef _CONFIG_H_
#define _CONFIG_H_
#define PINS 3
typedef unsigned char pin_t;
#endif
