#pragma once
extern int cpu_hz;
