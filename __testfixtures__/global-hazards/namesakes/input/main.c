int position;
int choice;
void menu(void);
int main(void) { for (position = 0; position < 9; position += 4) menu(); return choice; }
