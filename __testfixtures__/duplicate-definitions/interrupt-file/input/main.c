volatile unsigned char ticks;
int main(void) { while (!ticks) {} return 0; }
