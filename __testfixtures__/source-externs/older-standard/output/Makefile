p: m.o k.o
	gcc -o p m.o k.o
k.o: k.c
	gcc -std=c99 -c k.c
m.o: m.c
	gcc -std=c89 -pedantic -c m.c
