#include <stdio.h>
#include "text.h"

int main(void) { return printf("%s%d", prompt, choose(0) + actions[0]() + width()) < 0; }
