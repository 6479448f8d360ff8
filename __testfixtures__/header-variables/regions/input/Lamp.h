#ifndef LAMP_H
#define LAMP_H
#define LAMP_START_SEC_VAR
#include "MemMap.h"
int Lamp_State = 3;
int Lamp_Faults;
#define LAMP_STOP_SEC_VAR
#include "MemMap.h"

#pragma arm section zidata = "NOINIT"
int Lamp_Hours;
#pragma arm section zidata
int Lamp_Get(void);
#endif
