#pragma once
namespace pool::detail {
struct Pool { static int made; };
int Pool::made = 5;
int low = 6, high = 7;
}
