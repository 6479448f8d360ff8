enum { FROM_A = 3 };
