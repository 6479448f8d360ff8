app: main.o timer.o
	$(CC) -o $@ $^
timer.o: CFLAGS += -DTIMER_OWNER
