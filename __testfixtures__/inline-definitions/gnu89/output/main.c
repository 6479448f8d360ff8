#include <stdio.h>
#include "port.h"

int own(void);

int main(void)
{
	printf("%d %d %d %d %d", everywhere(), nowhere(), proper(), far(), own());
	return 0;
}
