#pragma once
extern const int top_speed;
