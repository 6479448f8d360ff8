enum { poles = 2 * 2 }; /* pairs */
static const unsigned top_speed = 900;
static const int gear = 3;
enum { idle = 1 };
int speed(void);
