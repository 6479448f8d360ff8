#pragma once
int tally = 1;
