#define AT(table, i) ((table)[i])
struct item { const char *label; int keys[2]; };
static struct item items[] = {{"open", {1, 2}}};
static char title[] = "file";
static int widths[] = {4, 6};
static int *port = 0;
int total(const int *values, int count);
int draw(void);
