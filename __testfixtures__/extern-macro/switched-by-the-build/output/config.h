#ifndef CONFIG_H
#define CONFIG_H
extern int volume;
#endif
