static const char font[] = {1, 2};
