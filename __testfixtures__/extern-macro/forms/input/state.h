#ifndef STATE_H
#define STATE_H

#ifndef EXTERN
# define EXTERN extern
# define INIT(x)
# define INIT_LIST(...)
# define GLOBAL(type, name, value) extern type name
#else
# define INIT(x) x
# define INIT_LIST(...) = { __VA_ARGS__ }
# define GLOBAL(type, name, value) type name = value
# define DO_INIT
#endif

EXTERN int rows INIT(= 1), cols; /* of the screen */
EXTERN short stops[] INIT_LIST(2, 3);
GLOBAL(long, baud, 4);
EXTERN struct { int x; } cursor INIT(= {5});
EXTERN int margin
#ifdef DO_INIT
    = 6
#endif
    ;
#ifdef WITH_MOUSE
EXTERN int buttons;
#endif
EXTERN int depth;
EXTERN int second_stop(void);

#endif
