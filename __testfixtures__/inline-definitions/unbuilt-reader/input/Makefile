CFLAGS = -std=gnu89

app: main.o
	$(CC) -o $@ $^
