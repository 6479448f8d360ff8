#include <stdio.h>
#include "bus.h"
#include "led.h"
#include "led.h"
#include "dos.h"
#include "a/util.h"
#include "b/util.h"
int main(void) { printf("%d", FROM_A + FROM_B); return 0; }
