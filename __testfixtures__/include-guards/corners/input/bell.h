#ifndef BELL_H
#define BELL_H
struct bell { int code; };
#endif
