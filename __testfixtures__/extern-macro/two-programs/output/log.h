extern int log_lines;
extern const char *log_name;
void log_line(void);
