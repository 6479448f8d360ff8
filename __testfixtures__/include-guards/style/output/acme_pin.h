#ifndef ACME_PIN_H_
#define ACME_PIN_H_

struct pin { int number; };

#endif /* ACME_PIN_H_ */
