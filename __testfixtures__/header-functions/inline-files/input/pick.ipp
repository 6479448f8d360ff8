inline int pick(int) { return 1; }
int picked() { return pick('a'); }
inline int pick(char) { return 2; }
int eight() { return 8; }
