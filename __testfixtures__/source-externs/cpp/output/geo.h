#pragma once
namespace geo {
extern int sides;
int area(int side);
double area(double radius);
}
