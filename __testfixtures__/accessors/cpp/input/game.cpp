#include "game.h"
int score;
int lives = 3;
int level = 1;
int bonus;
