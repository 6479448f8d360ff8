#include <stdio.h>
#define EXTERN
#include "globals.h"
#include "half.h"
#include "half.h"
#include "key.h"
#include "lock.h"
#include "door.h"
#include "bell.h"
#include "sizes.h"
#include "sizes.h"
struct lock lock;
struct bell bell;
int main(void) { printf("%d", SLOTS + opened); return 0; }
