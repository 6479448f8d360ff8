obj-y := setup.o
