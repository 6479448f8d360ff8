#include <cstdio>
using namespace std;
extern int k;
static int count;
int main() { printf("%d\n", k + count); }
