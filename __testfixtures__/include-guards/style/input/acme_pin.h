struct pin { int number; };
