static const char order[] = "asc";
