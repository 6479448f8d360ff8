inline int Square::area() const { return side * side; }
inline int one() { return 1; }
