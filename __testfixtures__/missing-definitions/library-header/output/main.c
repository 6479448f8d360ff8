#include "radio.h"

int main(void) { radio_start(); return radio_channel; }
