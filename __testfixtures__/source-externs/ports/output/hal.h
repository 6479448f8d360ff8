#pragma once
extern int hal_id;
void hal_init(void);
