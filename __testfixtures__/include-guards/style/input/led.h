/* Copyright Acme. */

/* One lamp. */
struct led { int on; };
