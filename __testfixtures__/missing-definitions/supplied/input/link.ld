heap_start = 0x100;
