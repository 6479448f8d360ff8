#ifndef C_HPP
#define C_HPP
struct C {};
#endif
