app: main.c bus.c
	$(CC) -o $@ $^
