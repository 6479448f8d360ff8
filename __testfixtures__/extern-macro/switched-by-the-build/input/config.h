#ifndef CONFIG_H
#define CONFIG_H
#ifdef CONFIG_OWNER
int volume = 4;
#else
extern int volume;
#endif
#endif
