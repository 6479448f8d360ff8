#include "Lamp.h"
#define LAMP_START_SEC_CODE
#include "MemMap.h"
int Lamp_Get(void) { return Lamp_State + Lamp_Faults + Lamp_Hours; }
#define LAMP_STOP_SEC_CODE
#include "MemMap.h"
