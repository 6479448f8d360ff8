app: main.o queue.o
	$(CC) -o $@ $^
