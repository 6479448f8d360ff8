extern int epoch;
