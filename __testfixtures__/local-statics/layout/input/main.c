#include <stdio.h>

/* The last ticket given. */
static int ticket; /* starts at 0 */

static const int squares[] = {
	0, 1,
	4, 9
};

static int low = 3, both, *cursor = &both;

/* Where the walk is. */
static int step = 2;
static int stride = 1;

static int next_ticket(void)
{
	return ++ticket;
}

static int square(int n) { /* by table */
	int i = n;
	return squares[i];
}

static int lowest(void) { return low + both + *cursor; }

static int walk(void)
{
	return step * stride;
}

int main(void)
{
	printf("%d %d %d %d", next_ticket(), square(2), lowest(), walk());
	return 0;
}
