#ifndef DOOR_H
#define BELL_H
struct door { int code; };
#endif
