#pragma once
void show_regs(void);
