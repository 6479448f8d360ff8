# Room thermostat. This builds it for the PC, with hal_sim.c in place of the board.

CC     = gcc
CFLAGS = -std=gnu99 -Os -Wall -fno-common
OBJS   = main.o sensor.o control.o display.o hal_sim.o

thermostat: $(OBJS)
	$(CC) $(CFLAGS) -o $@ $(OBJS)

$(OBJS): $(wildcard *.h)

clean:
	rm -f thermostat $(OBJS)

.PHONY: clean
