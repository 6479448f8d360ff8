/* Copyright (c) the authors. */
int get_b(void) { return 0; }
