SRC = $(wildcard *.c)
app: $(SRC:.c=.o)
	$(CC) -o $@ $^
