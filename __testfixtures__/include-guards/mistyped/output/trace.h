#ifndef TRACE_H
#define TRACE_H
#ifndef NO_TRACE
#define TRACE
#endif
#endif
