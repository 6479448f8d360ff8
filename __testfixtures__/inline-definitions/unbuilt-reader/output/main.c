#include "duty.h"

int main(void) { return duty(2) - 4; }
