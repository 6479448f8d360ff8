#ifndef RTC_H
#define RTC_H

extern const char rtc_name[];
int rtc_ready(void);

#endif
