#include <stdio.h>
#include "queue.h"

extern int shared(void);

int main(void)
{
	printf("%d %d %d %d %d", first(), second(), third(), shared(), next_id());
	return 0;
}
