#ifndef KEY_H
#define KEY_H
struct key { int code; };
#endif
