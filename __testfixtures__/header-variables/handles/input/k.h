#pragma once
#ifdef __cplusplus_winrt
extern int buttonOf(Windows::UI::PointerPoint ^ point);
int lengthOf(String ^ text, int from);
#endif
const int left = 1, right = 3;
int both(left ^ right);
