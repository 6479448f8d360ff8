CFLAGS = -Wall -Wredundant-decls -Werror

app: main.o clock.o report.o
	$(CC) -o $@ $^
