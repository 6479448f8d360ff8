#ifdef BOARD_A
#include <setup_hw.h>
#else
int setup_hw(void);
#endif

int main(void) { return !setup_hw(); }
