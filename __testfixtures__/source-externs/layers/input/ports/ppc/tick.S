	.global tick
tick:
	blr
