#ifndef OPT_API_H
#define OPT_API_H

extern int level;

#endif
