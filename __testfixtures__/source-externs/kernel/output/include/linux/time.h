#pragma once
extern long jiffies;
