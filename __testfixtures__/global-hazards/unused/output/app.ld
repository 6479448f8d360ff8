SECTIONS { .data : { LONG(by_script) } }
