#include <stdio.h>
#include <string>
using namespace std;
extern int k;
int main() {
    string s = "a";
    printf("%d\n", k + (int)s.size());
}
