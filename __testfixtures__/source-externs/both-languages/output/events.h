#ifndef EVENTS_H
#define EVENTS_H

#ifdef __cplusplus
extern "C" {
#endif
int on_done(int);
#ifdef __cplusplus
}
#endif

#endif
