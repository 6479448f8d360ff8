#pragma once

#ifdef __cplusplus
extern "C" {
#endif
int crc_seed(void);
#ifdef __cplusplus
}
#endif
