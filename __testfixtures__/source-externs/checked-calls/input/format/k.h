int lg(const char *f, ...) __attribute__((format(printf, 1, 2)));
