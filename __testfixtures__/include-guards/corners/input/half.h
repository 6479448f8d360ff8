#ifndef HALF_H
struct half { int n; };
#endif
