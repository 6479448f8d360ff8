.data
.dc.a stack_top
