#pragma once

class Shape {
    int side = 3;
    friend int side_of(const Shape &);
};

int side_of(const Shape &);
int power(int base, int times = 2);
int scale(int);
int scale(double);
int area();
