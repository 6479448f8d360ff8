#pragma once

#ifdef STATE_OWNER
#define EXTERN
#else
#define EXTERN extern
#endif

extern int steps;
