#include <stdio.h>
#include "text.h"

int main(void) { return printf("%s%d", prompt, width()) < 0; }
