#include "state.h"
static const char *name = "abc";
static void (*on_tick)(int);
volatile long spare;
static volatile long ticks;
static const int version = 7;
const char *get_name(void) { return name; }
void set_name(const char *value) { name = value; }

void (*get_on_tick(void))(int) { return on_tick; }
void set_on_tick(void (*value)(int)) { on_tick = value; }

long get_ticks(void) { return ticks; }
void set_ticks(long value) { ticks = value; }

int get_version(void) { return version; }
