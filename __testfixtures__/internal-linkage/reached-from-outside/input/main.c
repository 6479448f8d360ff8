#define RUN(name) ({ extern int cmd_##name(void); cmd_##name(); })
int board(void);

int main(void) { return board() + RUN(stop); }
