app: main.o report.o crc.o
	$(CC) -o $@ $^
