#pragma once
namespace geo {
int area(int side);
}
