int old(void) {
  extern int mode;
  return mode;
}
