const char *get_name(void);
void set_name(const char *value);
void (*get_on_tick(void))(int);
void set_on_tick(void (*value)(int));
extern volatile long spare;
long get_ticks(void);
void set_ticks(long value);
int get_version(void);
