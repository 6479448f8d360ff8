/** An identifier as a small integer. Numbers depend on the order of reading, so nothing visible is sorted by them. */
export type NameId = number;
