#include <stdio.h>
#include <board/fan.h>
#include <board/hook.h>
#include <board/key.h>
#include <board/led.h>
int main(void) { printf("%d", led_count() + fan_speed() + (int)key_code() + on_tick()); return 0; }
