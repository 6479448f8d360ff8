const int top_speed = 3;
const int *fan_limit() { return &top_speed; }
