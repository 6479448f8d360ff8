SRC = main.c
ifdef IRQ
SRC += f4/irq.c
endif
ifdef POLL
SRC += f4/poll.c
endif
ifdef F4
CFLAGS += -DF4 -Ilib
endif
app: $(SRC:.c=.o)
	$(CC) -o $@ $^
