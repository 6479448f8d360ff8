#pragma once
extern int tally;
