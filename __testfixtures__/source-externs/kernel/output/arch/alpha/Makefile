obj-y += setup.o
obj-y += traps.o process.o
