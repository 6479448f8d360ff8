#pragma once

auto count = 7, limit = -0x10;
auto mask = 0xffUL;
auto rate = 115200;
volatile auto ready = false;
auto gain = 1.5f;
auto mark = '\n';
auto label = "idle";
