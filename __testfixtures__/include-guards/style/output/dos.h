#ifndef ACME_DOS_H_
#define ACME_DOS_H_

struct dos { int drive; };
// the end

#endif /* ACME_DOS_H_ */
