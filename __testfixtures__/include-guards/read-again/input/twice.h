static T NAME(T x) { return x + x; }
