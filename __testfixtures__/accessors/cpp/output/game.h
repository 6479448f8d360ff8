int get_score();
void set_score(int value);
extern int lives;
extern int level;
extern int bonus;
