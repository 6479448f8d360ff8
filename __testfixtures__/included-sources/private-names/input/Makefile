app: main.o log.o ring.o
	$(CC) -o $@ $^
