int tools_ready(void);

#define STEP 2
int stepped(int v) { return v + STEP; }
#undef STEP

int limit(void)
{
#define LIMIT 9
	return LIMIT;
}

#pragma GCC push_options
#pragma GCC optimize("O0")
void spin(int n) { while (n--) {} }
#pragma GCC pop_options

static int errors;
void fail(void) { errors++; }

int version(void) { return 1; }
