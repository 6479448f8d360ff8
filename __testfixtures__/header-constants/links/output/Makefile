all: shell dump
shell: shell.o menu.o text.o actions.o
	$(CC) -o $@ $^
dump: dump.o text.o
	$(CC) -o $@ $^
