#define AT(table, i) ((table)[i])
struct item { const char *label; int keys[2]; };
extern struct item items[1];
extern char title[5];
extern int widths[2];
extern int *port;
int total(const int *values, int count);
int draw(void);
