meter: main.o scale.o
	$(CC) -o $@ $^
scale.o: CFLAGS += -DFINE
