#include "sink.h"

struct Plugin {
  Plugin();
  int seen;
};
Plugin::Plugin() : seen(count()) {}
static Plugin plugin;
int seen() { return plugin.seen; }
