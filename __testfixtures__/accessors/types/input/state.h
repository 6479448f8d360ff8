extern const char *name;
extern void (*on_tick)(int);
extern volatile long ticks, spare;
extern const int version;
