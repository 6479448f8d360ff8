extern int led_pin;
