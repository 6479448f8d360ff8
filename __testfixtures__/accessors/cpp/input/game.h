extern int score;
extern int lives;
extern int level;
extern int bonus;
