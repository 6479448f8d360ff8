CFLAGS = -Wshadow -Werror
app: main.o gain.o quiet.o text.o find.o sum.o
	$(CC) -o $@ $^
