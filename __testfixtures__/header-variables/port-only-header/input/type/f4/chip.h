#pragma once
typedef unsigned reg_t;
