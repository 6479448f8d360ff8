#ifndef ACME_UTIL_H_
#define ACME_UTIL_H_

enum { FROM_A = 3 };

#endif /* ACME_UTIL_H_ */
