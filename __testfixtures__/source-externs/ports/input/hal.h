#pragma once
void hal_init(void);
