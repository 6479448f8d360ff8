.global boot_count
.comm boot_count, 4
