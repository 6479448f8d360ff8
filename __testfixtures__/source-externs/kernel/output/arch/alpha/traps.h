#pragma once

extern int lock_flag;
