extern const char font[];
