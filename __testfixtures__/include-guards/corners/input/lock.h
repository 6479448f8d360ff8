#ifndef KEY_H
#define LOCK_H
struct lock { int code; };
#endif
