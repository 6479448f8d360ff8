extern uint8_t level;
