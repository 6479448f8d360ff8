#ifndef HALF_H
#define HALF_H
struct half { int n; };
#endif
