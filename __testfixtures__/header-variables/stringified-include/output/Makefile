mini: main.c led.c
	$(CC) -DBOARD=mini -o $@ $^
