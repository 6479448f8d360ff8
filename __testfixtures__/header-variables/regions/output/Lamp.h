#ifndef LAMP_H
#define LAMP_H
#define LAMP_START_SEC_VAR
#include "MemMap.h"
extern int Lamp_State;
extern int Lamp_Faults;
#define LAMP_STOP_SEC_VAR
#include "MemMap.h"

#pragma arm section zidata = "NOINIT"
extern int Lamp_Hours;
#pragma arm section zidata
int Lamp_Get(void);
#endif
