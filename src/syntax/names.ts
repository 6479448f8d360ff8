/** An identifier as a small integer. Numbers depend on the order of reading, so nothing visible is sorted by them. */
export type NameId = number;

// Linux has six million names, so they are bytes in one arena, and become strings only when asked for.
let arena = Buffer.allocUnsafeSlow(1 << 18);
/** Name `id` lies from `bounds[id]` to `bounds[id + 1]`. */
let bounds = new Int32Array(1 << 14);
/** An open-addressed table of pairs: a hash, and the id plus one. */
let slots = new Int32Array(1 << 16);
let count = 0;
/** The strings that were last asked for, by the low bits of their ids. */
const RECENT = 1 << 16;
const recentIds = new Int32Array(RECENT).fill(-1);
const recentNames = new Array<string>(RECENT).fill("");
/** Names with a character that does not fit in a byte. */
const wideNames = new Map<string, NameId>();
const wideSpellings = new Map<NameId, string>();

export function intern(name: string): NameId {
  const hash = hashOf(name);
  if (hash !== undefined) return internSlice(name, 0, name.length, hash);
  let id = wideNames.get(name);
  if (id === undefined) {
    const copy = detach(name);
    id = append("", 0, 0);
    wideNames.set(copy, id);
    wideSpellings.set(id, copy);
  }
  return id;
}

export function lookUp(name: string): NameId | undefined {
  const hash = hashOf(name);
  if (hash === undefined) return wideNames.get(name);
  const entry = slots[findSlot(name, 0, name.length, hash) + 1]!;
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

/** Whether a name starts with two underscores, without making its string. */
export function isReserved(id: NameId): boolean {
  const start = bounds[id]!;
  return bounds[id + 1]! - start > 2 && arena[start] === 95 && arena[start + 1] === 95;
}

/** Adds a character to a hash that started at 0. */
export function mixHash(hash: number, character: number): number {
  return (Math.imul(hash, 0x01000193) + character) | 0;
}

/** Interns a run of byte-sized characters whose hash the lexer has already worked out. */
export function internSlice(text: string, start: number, end: number, hash: number): NameId {
  const slot = findSlot(text, start, end, hash);
  const entry = slots[slot + 1]!;
  if (entry !== 0) return entry - 1;
  const id = append(text, start, end);
  slots[slot] = hash;
  slots[slot + 1] = id + 1;
  if (count * 8 > slots.length * 3) rehash();
  return id;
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

function hashOf(name: string): number | undefined {
  let hash = 0;
  for (let i = 0; i < name.length; i++) {
    const character = name.charCodeAt(i);
    if (character > 0xff) return undefined;
    hash = mixHash(hash, character);
  }
  return hash;
}

function firstSlot(hash: number, mask: number): number {
  const mixed = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 13)) & mask;
}

function findSlot(text: string, start: number, end: number, hash: number): number {
  const table = slots;
  const bytes = arena;
  const mask = table.length - 2;
  for (let slot = firstSlot(hash, mask); ; slot = (slot + 2) & mask) {
    const entry = table[slot + 1]!;
    if (entry === 0) return slot;
    if (table[slot] !== hash) continue;
    let at = bounds[entry - 1]!;
    if (bounds[entry]! - at !== end - start) continue;
    let i = start;
    while (i < end && bytes[at++] === text.charCodeAt(i)) i++;
    if (i === end) return slot;
  }
}

function append(text: string, start: number, end: number): NameId {
  let at = bounds[count]!;
  const needed = at + end - start;
  if (needed > arena.length) {
    const larger = Buffer.allocUnsafeSlow(needed * 2);
    arena.copy(larger, 0, 0, at);
    arena = larger;
  }
  const bytes = arena;
  for (let i = start; i < end; i++) bytes[at++] = text.charCodeAt(i);
  bounds = withRoom(bounds, count + 1);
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
