import { MACRO_ROW } from "../syntax/directives.js";
import type { NameId } from "../syntax/names.js";
import type { CodeFile } from "./file.js";
import type { Program } from "./program.js";

let factCount = 0;

/** Works a fact out once for each state of the tree. */
export function once<Value>(compute: (program: Program) => Value): (program: Program) => Value {
  const index = factCount++;
  return (program) => (program.known[index] ??= { value: compute(program) }).value as Value;
}

/** The same, given the answer for the last state that was asked about, most of which may still hold. */
export function carried<Value>(
  compute: (program: Program, earlier: Value | undefined) => Value,
): (program: Program) => Value {
  const latest = new WeakMap<object, Value>();
  return once((program) => {
    const value = compute(program, latest.get(program.workspace));
    latest.set(program.workspace, value);
    return value;
  });
}

/** For a fact that no edit changes. */
export function lasting<Value>(compute: (program: Program) => Value): (program: Program) => Value {
  const held = carried<{ value: Value }>((program, earlier) => earlier ?? { value: compute(program) });
  return (program) => held(program).value;
}

/** For a question about a file's path that is asked very often. It never answers `undefined`. */
export function lastingByPath<Value extends NonNullable<unknown>>(
  compute: (program: Program, path: string) => Value,
): (program: Program, file: CodeFile) => Value {
  const answers = lasting(({ workspace }) => new Array<Value | undefined>(workspace.idCount).fill(undefined));
  return (program, file) => (answers(program)[file.id] ??= compute(program, file.path));
}

/** As `once`, for each key. Once the answers weigh `limit` it starts afresh, which bounds the memory of large ones. */
export function cached<Key, Value>(
  compute: (program: Program, key: Key) => Value,
  limit = Infinity,
  weigh: (value: Value) => number = () => 1,
): (program: Program, key: Key) => Value {
  const storeOf = once(() => ({ values: new Map<Key, Value>(), weight: 0 }));
  return (program, key) => {
    const store = storeOf(program);
    const known = store.values.get(key);
    if (known !== undefined || store.values.has(key)) return known as Value;
    if (store.weight >= limit) {
      store.values.clear();
      store.weight = 0;
    }
    const value = compute(program, key);
    store.values.set(key, value);
    store.weight += weigh(value);
    return value;
  };
}

/** As `cached`, and quicker, for a question that is asked of most files. It never answers `undefined`. */
export function cachedByFile<Value extends NonNullable<unknown>>(
  compute: (program: Program, file: CodeFile) => Value,
): (program: Program, file: CodeFile) => Value {
  const answers = once(({ workspace }) => new Array<Value | undefined>(workspace.idCount).fill(undefined));
  const ofDraft = cached(compute);
  return (program, file) =>
    program.has(file) ? (answers(program)[file.id] ??= compute(program, file)) : ofDraft(program, file);
}

/** For a question whose answer rests on a name's own declarations and macros alone, and so outlasts most edits. */
export function cachedByName<Value>(
  compute: (program: Program, name: NameId) => Value,
): (program: Program, name: NameId) => Value {
  const storeOf = carried<{ files: readonly CodeFile[]; values: Map<NameId, Value> }>((program, earlier) => {
    const { files } = program;
    if (!earlier) return { files, values: new Map() };
    const before = new Set(earlier.files);
    const changed = [
      ...earlier.files.filter((file) => !program.has(file)),
      ...files.filter((file) => !before.has(file)),
    ];
    for (const { declaredNames, syntax } of changed) {
      for (const name of declaredNames) earlier.values.delete(name);
      const rows = syntax?.outline.macros ?? [];
      for (let row = 0; row < rows.length; row += MACRO_ROW) earlier.values.delete(rows[row]!);
    }
    return { files, values: earlier.values };
  });
  return (program, name) => {
    const { values } = storeOf(program);
    const known = values.get(name);
    return known !== undefined ? known : remember(values, name, () => compute(program, name));
  };
}

/** Works a fact out once for each version of a file, whatever the state of the others. */
export function ofFile<Value>(compute: (file: CodeFile) => Value): (file: CodeFile) => Value {
  const known = new WeakMap<CodeFile, Value>();
  return (file) => known.get(file) ?? remember(known, file, () => compute(file));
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
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
