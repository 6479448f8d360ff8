inline int pick(int) { return 1; }
inline int picked() { return pick('a'); }
inline int pick(char) { return 2; }
inline int eight() { return 8; }
