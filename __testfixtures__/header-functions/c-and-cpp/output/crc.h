#ifndef CRC_H
#define CRC_H

#ifdef __cplusplus
extern "C" {
#endif

int crc(int v);
int frame(void);

#ifdef __cplusplus
}
#endif

#endif
