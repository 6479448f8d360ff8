#include <stdio.h>
#include "io.h"

int exported(void);

int main(void)
{
	printf("%d %d %d %d", switched(), proper(), nowhere(), exported());
	return 0;
}
