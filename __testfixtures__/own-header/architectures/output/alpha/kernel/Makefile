obj-y := setup.o mmu.o traps.o
