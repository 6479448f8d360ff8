ENTRY(start)
SECTIONS { .text : { *(.text) } }
