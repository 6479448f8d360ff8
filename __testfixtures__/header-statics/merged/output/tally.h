#define BUMP(x) ((x) += 1)
#define RESET() (by_macro = 5)
#define SET(name) by_##name = 6
struct box { int cells[1]; };
extern int by_argument, by_macro, by_paste, by_inline, by_address;
extern char by_decay[4];
extern struct box by_member;
static inline void touch(void) { by_inline = 7; }
void tally(void);
