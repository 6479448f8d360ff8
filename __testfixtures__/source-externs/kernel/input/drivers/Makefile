obj-y += disk.o tape.o
obj-y += cache.o
obj-$(CONFIG_SOC_A) += soc.o
