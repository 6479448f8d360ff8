app: main.o
	$(CC) -o $@ $^ -lcurses
