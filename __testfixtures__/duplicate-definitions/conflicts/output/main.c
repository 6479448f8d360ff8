int limit = 20;
long position;
char log_line[64];
extern int zero;
int motor_step(void);
int main(void) { return motor_step() + limit + position + log_line[9] + zero; }
