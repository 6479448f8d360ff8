#ifndef C_HPP
#define C_HP
struct C {};
#endif
