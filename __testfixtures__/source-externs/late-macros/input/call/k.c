#include "k.h"
int k;
void *my(int n) {
    k++;
    return 0;
}
