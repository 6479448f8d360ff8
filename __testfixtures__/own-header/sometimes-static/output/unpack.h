#ifndef UNPACK_H
#define UNPACK_H

int unpack(int word);

#endif
