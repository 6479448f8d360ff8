import { createHash } from "node:crypto";

/** Choices that depend on nothing but the seed. */
export function createRandom(seed) {
  let draws = 0;
  const fraction = () => createHash("sha256").update(`${seed}/${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const integer = (low, high) => low + Math.floor(fraction() * (high - low + 1));
  const shuffle = (items) =>
    items
      .map((item) => ({ item, rank: fraction() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  return {
    integer,
    shuffle,
    chance: (probability) => fraction() < probability,
    pick: (items) => items[integer(0, items.length - 1)],
    some: (items, low, high) => shuffle(items).slice(0, integer(low, high)),
  };
}
