obj-y += core.o
core-y := time.o tick.o
