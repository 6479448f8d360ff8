#include "game.h"
static int score;
int lives = 3;
int level = 1;
int bonus;
int get_score() { return score; }
void set_score(int value) { score = value; }
