int led_pin = 13;
