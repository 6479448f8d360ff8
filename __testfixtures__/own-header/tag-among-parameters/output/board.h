#pragma once
int boot_time(void);
int attach(struct device *device);
