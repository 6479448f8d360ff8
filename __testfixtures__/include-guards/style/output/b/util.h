#ifndef ACME_B_UTIL_H_
#define ACME_B_UTIL_H_

enum { FROM_B = 4 };

#endif /* ACME_B_UTIL_H_ */
