#include "names.h"

int count(void);

int main(void) { return count() - 2; }
