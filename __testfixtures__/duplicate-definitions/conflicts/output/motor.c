int limit = 10;
short position;
char log_line[4] = "ok";
int zero = 0;
int motor_step(void) { return limit + position + log_line[0] + zero; }
