#include <stdio.h>
extern "C" {
#include "wrapped.h"
}
#include "decls.h"
#include "quiet.h"
int main() { printf("%d %d %d", wrapped(), by_macro(), level); }
