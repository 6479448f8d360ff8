int log_level(int least);
