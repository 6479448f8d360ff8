#pragma once
extern int zone;
