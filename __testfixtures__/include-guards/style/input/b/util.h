enum { FROM_B = 4 };
