struct p {
    char c;
    int i;
};
static const struct p tab[] = {{1, 2}, {3, 4}};
