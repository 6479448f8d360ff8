int epoch = 1970;
