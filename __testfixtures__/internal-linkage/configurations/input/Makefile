app: main.o
	$(CC) -o $@ $^
