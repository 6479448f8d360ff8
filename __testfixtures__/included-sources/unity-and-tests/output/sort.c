static int swaps = 2;
int sort(void) { return swaps; }
