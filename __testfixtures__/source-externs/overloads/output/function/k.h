#pragma once
int f(int);
int f(double);
