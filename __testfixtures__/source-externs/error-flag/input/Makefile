p: m.o k.o
	gcc -o p m.o k.o
k.o: k.c
	gcc -DINSIDE -c k.c
