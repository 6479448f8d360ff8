template <class T> T geo::twice(T v) { return v + v; }
template <> inline char geo::twice(char) { return 3; }
