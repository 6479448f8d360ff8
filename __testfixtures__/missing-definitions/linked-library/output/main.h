extern int COLS;
