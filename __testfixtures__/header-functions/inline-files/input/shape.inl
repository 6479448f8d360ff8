int Square::area() const { return side * side; }
int one() { return 1; }
