app: main.o libx.a
	$(CC) -o $@ main.o libx.a
libx.a: core.o stats.o
	$(AR) rcs $@ $^
