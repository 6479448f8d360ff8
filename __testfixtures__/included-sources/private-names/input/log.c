static int lines;
void log_line(void) { lines++; }
