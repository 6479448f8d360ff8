static const int poles = 2 * 2; /* pairs */
static const unsigned top_speed = 900;
static const int gear = 3;
static const int idle = 1;
int speed(void);
