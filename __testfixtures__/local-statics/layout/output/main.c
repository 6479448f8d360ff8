#include <stdio.h>

static int next_ticket(void)
{
	/* The last ticket given. */
	static int ticket; /* starts at 0 */
	return ++ticket;
}

static int square(int n) { /* by table */
	static const int squares[] = {
		0, 1,
		4, 9
	};
	int i = n;
	return squares[i];
}

static int lowest(void) { static int both; static int low = 3; static int *cursor = &both; return low + both + *cursor; }

static int walk(void)
{
	/* Where the walk is. */
	static int step = 2;

	static int stride = 1;
	return step * stride;
}

int main(void)
{
	printf("%d %d %d %d", next_ticket(), square(2), lowest(), walk());
	return 0;
}
