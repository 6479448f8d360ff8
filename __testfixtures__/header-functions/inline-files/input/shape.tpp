template <class T> T geo::twice(T v) { return v + v; }
template <> char geo::twice(char) { return 3; }
