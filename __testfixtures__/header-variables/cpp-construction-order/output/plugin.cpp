#include "sink.h"

std::vector<int> lines{1};
Sink sink;

struct Plugin {
  Plugin();
  int seen;
};
Plugin::Plugin() : seen(count()) {}
static Plugin plugin;
int seen() { return plugin.seen; }
