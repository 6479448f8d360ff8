uint8_t level = 3;
