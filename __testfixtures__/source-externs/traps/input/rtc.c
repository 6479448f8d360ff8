static int helper(void) { return 1; }
int rtc_ready(void) { return helper(); }
const char rtc_name[] = "rtc";
