int old(void) {
  int get_mode(void);
  void set_mode(int value);
  return get_mode();
}
