#include <Tally.h>
void extra();
void setup() { tally++; }
void loop() { extra(); }
int main() { setup(); loop(); }
