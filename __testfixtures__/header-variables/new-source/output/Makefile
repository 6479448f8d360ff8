OBJS-$(LEFT) += left.o
OBJS-$(RIGHT) += right.o
libx.so: $(OBJS-y)
	$(CC) -shared -o $@ $^
