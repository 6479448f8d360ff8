#ifndef ACME_BUS_H_
#define ACME_BUS_H_

struct bus { int id; };

#endif /* ACME_BUS_H_ */
