int half() const { return side / 2; }
