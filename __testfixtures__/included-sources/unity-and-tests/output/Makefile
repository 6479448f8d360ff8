app: main.o sort.o
	$(CC) -o $@ $^
test_sort: test_sort.o
	$(CC) -o $@ $^
