/* Copyright Acme. */

#ifndef ACME_LED_H_
#define ACME_LED_H_

/* One lamp. */
struct led { int on; };

#endif /* ACME_LED_H_ */
