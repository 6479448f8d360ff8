#ifndef AREA_H
#define AREA_H

namespace geo {
int area(int side);
int area(int w, int h);
}

#endif
