#include <stdio.h>
#include "units.h"

int main(void)
{
	int first = units_ready();
	printf("%d %d %d %d %d", length(5), negate(3), doubled(4), first, ticket());
	return 0;
}
