import type { Program } from "./program.js";

/** Works a fact out once for each state of the tree. */
export function once<Value>(compute: (program: Program) => Value): (program: Program) => Value {
  const values = new WeakMap<Program, Value>();
  return (program) => {
    if (!values.has(program)) values.set(program, compute(program));
    return values.get(program) as Value;
  };
}

/** The same for each key. Past `limit` keys it starts afresh, which bounds the memory of large answers. */
export function cached<Key, Value>(
  compute: (program: Program, key: Key) => Value,
  limit = Infinity,
): (program: Program, key: Key) => Value {
  const storeOf = once(() => new Map<Key, Value>());
  return (program, key) => {
    const store = storeOf(program);
    if (store.size >= limit && !store.has(key)) store.clear();
    return remember(store, key, () => compute(program, key));
  };
}

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

export function remember<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = compute();
  store.set(key, value);
  return value;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) remember(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}
