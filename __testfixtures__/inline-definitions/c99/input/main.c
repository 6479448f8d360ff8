#include <stdio.h>
#include "bits.h"

int main(void)
{
	int same = is_compared(compared);
	printf("%d %d %d %d %d ", nowhere(), calls_nowhere(), everywhere(), declared(), counted());
	printf("%d %d %d %d", forgotten(), proper(), forced(), same);
	return 0;
}
