#pragma once
namespace geo {
struct Square {
  int side;
  int area() const;
#include "square_members.inl"
};
template <class T> T twice(T v);
int sides();
#include "shape.inl"
}
#include "shape.tpp"
#include "pick.ipp"
