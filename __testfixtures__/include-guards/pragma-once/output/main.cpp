#include "a.hpp"
#include "b.hpp"
#include "c.hpp"
#include "b.hpp"
#include "c.hpp"
int main() {}
