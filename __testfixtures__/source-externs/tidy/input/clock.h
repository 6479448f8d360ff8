#ifndef CLOCK_H
#define CLOCK_H

#ifdef __cplusplus
extern "C" {
#endif

/* Starts it. */
void clock_start(void);

#ifdef __cplusplus
}
#endif

#endif
