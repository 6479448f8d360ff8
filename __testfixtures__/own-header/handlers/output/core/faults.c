void fault_handler(void) {}
int main(void) { return 0; }
