int position;
int choice;
void menu(void) { position = 0; while (position < 3) position++; choice = 1; }
