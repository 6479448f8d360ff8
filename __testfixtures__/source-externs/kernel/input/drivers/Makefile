obj-y += disk.o tape.o
