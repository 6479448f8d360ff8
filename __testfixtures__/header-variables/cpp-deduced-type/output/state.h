#pragma once

extern int count, limit;
extern unsigned long mask;
extern decltype(115200) rate;
extern volatile bool ready;
extern float gain;
extern char mark;
extern const char *label;
