extern const int poles; /* pairs */
extern const unsigned top_speed;
extern const int gear;
static const int idle = 1;
int speed(void);
