#include <stdio.h>
#include "config.h"

int led(void);

int main(void)
{
    led();
    printf("%d\n", led_pin);
    return 0;
}
