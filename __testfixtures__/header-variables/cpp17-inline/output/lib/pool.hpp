#pragma once
namespace pool::detail {
struct Pool { static int made; };
inline int Pool::made = 5;
inline int low = 6, high = 7;
}
