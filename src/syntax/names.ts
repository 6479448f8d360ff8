/** An identifier as a small integer. Numbers depend on the order of reading, so nothing visible is sorted by them. */
export type NameId = number;

// Linux has six million names, so they are bytes in one arena, and become strings only when asked for.
let arena = Buffer.allocUnsafeSlow(1 << 18);
/** Name `id` lies from `bounds[id]` to `bounds[id + 1]`. */
let bounds = new Int32Array(1 << 14);
/** An open-addressed table of pairs: a hash, and the id plus one. */
let slots = new Int32Array(1 << 14);
let count = 0;
let spelling = Buffer.allocUnsafeSlow(256);
/** The strings that were last asked for, by the low bits of their ids. */
const RECENT = 1 << 14;
const recentIds = new Int32Array(RECENT).fill(-1);
const recentNames = new Array<string>(RECENT).fill("");
/** Names with a character that does not fit in a byte. */
const wideNames = new Map<string, NameId>();
const wideSpellings = new Map<NameId, string>();

export function intern(name: string): NameId {
  const hash = spellOut(name);
  reserveNames(1, name.length);
  if (hash !== undefined) return internBytes(spelling, 0, name.length, hash);
  let id = wideNames.get(name);
  if (id === undefined) {
    const copy = detach(name);
    id = append(spelling, 0, 0);
    wideNames.set(copy, id);
    wideSpellings.set(id, copy);
  }
  return id;
}

export function lookUp(name: string): NameId | undefined {
  const hash = spellOut(name);
  if (hash === undefined) return wideNames.get(name);
  const entry = slots[findSlot(spelling, 0, name.length, hash) + 1]!;
  return entry === 0 ? undefined : entry - 1;
}

export function spell(id: NameId): string {
  const slot = id & (RECENT - 1);
  if (recentIds[slot] === id) return recentNames[slot]!;
  recentIds[slot] = id;
  return (recentNames[slot] = wideSpellings.get(id) ?? arena.toString("latin1", bounds[id], bounds[id + 1]));
}

export function nameCount(): number {
  return count;
}

/** Some names, in a form that is quick to pass to another thread. */
export interface NameList {
  readonly bytes: Uint8Array;
  /** Where each ends. */
  readonly ends: Int32Array;
  /** The spellings of those that do not fit in bytes, by their index. */
  readonly wide: ReadonlyMap<number, string>;
}

/** The names from some id on. */
export function namesFrom(first: NameId): NameList {
  const start = bounds[first]!;
  return {
    bytes: new Uint8Array(arena.subarray(start, bounds[count])),
    ends: bounds.slice(first + 1, count + 1).map((end) => end - start),
    wide: new Map([...wideSpellings].flatMap(([id, name]) => (id < first ? [] : [[id - first, name]]))),
  };
}

/** Interns a list's names, and writes their ids from an offset on. */
export function internAll({ bytes, ends, wide }: NameList, ids: Int32Array, offset: number): void {
  reserveNames(ends.length, bytes.length);
  for (let index = 0; index < ends.length; index++) {
    const start = index === 0 ? 0 : ends[index - 1]!;
    const end = ends[index]!;
    let hash = 0;
    for (let i = start; i < end; i++) hash = mixHash(hash, bytes[i]!);
    ids[offset + index] = start < end ? internBytes(bytes, start, end, hash) : intern(wide.get(index) ?? "");
  }
}

/** Whether a name starts with two underscores, without making its string. */
export function isReserved(id: NameId): boolean {
  const start = bounds[id]!;
  return bounds[id + 1]! - start > 2 && arena[start] === 95 && arena[start + 1] === 95;
}

/** Adds a character to a hash that started at 0. */
export function mixHash(hash: number, character: number): number {
  return (Math.imul(hash, 0x01000193) + character) | 0;
}

/** Makes room for some more names, so that the lexer's loop never has to. */
export function reserveNames(names: number, characters: number): void {
  const used = bounds[count]!;
  if (used + characters > arena.length) {
    const larger = Buffer.allocUnsafeSlow((used + characters) * 2);
    arena.copy(larger, 0, 0, used);
    arena = larger;
  }
  bounds = withRoom(bounds, count + names);
  while ((count + names) * 8 > slots.length * 3) rehash();
}

/** Interns a run of bytes whose hash the lexer has already worked out. There must be room for it. */
export function internBytes(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
  const slot = findSlot(bytes, start, end, hash);
  const entry = slots[slot + 1]!;
  if (entry !== 0) return entry - 1;
  slots[slot] = hash;
  slots[slot + 1] = count + 1;
  return append(bytes, start, end);
}

/** A copy of a string. V8 makes a long slice point into its parent, which would keep a whole file alive. */
export function detach(text: string): string {
  return text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
}

/** The array, or a longer copy of it, with room for an index. */
export function withRoom(array: Int32Array<ArrayBuffer>, index: number): Int32Array<ArrayBuffer> {
  if (index < array.length) return array;
  const longer = new Int32Array(index + (index >> 1) + 1024);
  longer.set(array);
  return longer;
}

/** The array, or a blank one with room for every name. What is never written of it takes no memory. */
export function forEveryName(scratch: Int32Array<ArrayBuffer>): Int32Array<ArrayBuffer> {
  return count < scratch.length ? scratch : new Int32Array(count * 2 + 1024);
}

/** Puts a name in `spelling` and gives its hash, unless it has a character that does not fit in a byte. */
function spellOut(name: string): number | undefined {
  if (name.length > spelling.length) spelling = Buffer.allocUnsafeSlow(name.length * 2);
  const bytes = spelling;
  let hash = 0;
  let bits = 0;
  for (let i = 0; i < name.length; i++) {
    const character = name.charCodeAt(i);
    bytes[i] = character;
    bits |= character;
    hash = mixHash(hash, character);
  }
  return bits > 0xff ? undefined : hash;
}

function firstSlot(hash: number, mask: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 13)) & mask;
}

function findSlot(bytes: Uint8Array, start: number, end: number, hash: number): number {
  const table = slots;
  const known = arena;
  const mask = table.length - 2;
  let slot = firstSlot(hash, mask) - 2;
  for (;;) {
    slot = (slot + 2) & mask;
    const entry = table[slot + 1]!;
    if (entry === 0) return slot;
    if (table[slot] !== hash) continue;
    let at = bounds[entry - 1]!;
    if (bounds[entry]! - at !== end - start) continue;
    let i = start;
    while (i < end && known[at++] === bytes[i]) i++;
    if (i === end) return slot;
  }
}

function append(bytes: Uint8Array, start: number, end: number): NameId {
  const known = arena;
  let at = bounds[count]!;
  for (let i = start; i < end; i++) known[at++] = bytes[i]!;
  bounds[count + 1] = at;
  return count++;
}

function rehash(): void {
  const old = slots;
  slots = new Int32Array(old.length * 2);
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = firstSlot(old[from]!, mask);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from]!;
    slots[slot + 1] = old[from + 1]!;
  }
}
