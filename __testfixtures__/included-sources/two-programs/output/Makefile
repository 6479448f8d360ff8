app: main.o shell.o parse.o
	$(CC) -o $@ $^
lite: lite.o shell.o
	$(CC) -o $@ $^
