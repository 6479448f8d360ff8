import { type NameId, nameCount } from "../syntax/names.js";
import { remember } from "./cache.js";
import { byPath, type CodeFile } from "./file.js";

/** What an index lists: each file has some items, and each item has a name. */
export interface Listing<Item> {
  namesIn(file: CodeFile): Int32Array;
  /** One for each name. Without this, the item of every name is the file. */
  itemsIn?(file: CodeFile): readonly Item[];
  fileOf(item: Item): CodeFile;
}

type FileTest = (fileId: number) => boolean;

/** The items of some files by name, in flat arrays, since a large tree has millions of names. */
class Postings<Item> {
  readonly files: ReadonlySet<CodeFile>;
  readonly #items: Item[];
  readonly #starts: Int32Array;
  readonly #values: Int32Array;
  /** For each item. */
  readonly #fileIds: Int32Array;

  constructor(files: readonly CodeFile[], { namesIn, itemsIn }: Listing<Item>) {
    this.files = new Set(files);
    const lists = files.map(namesIn);
    const starts = (this.#starts = new Int32Array(nameCount() + 2));
    for (const names of lists) count(names, starts);
    const total = accumulate(starts);
    const values = (this.#values = new Int32Array(total));
    const items = (this.#items = new Array<Item>(itemsIn ? total : files.length));
    const fileIds = (this.#fileIds = new Int32Array(items.length));
    let next = 0;
    files.forEach((file, index) => {
      post(lists[index]!, starts, values, next, itemsIn ? 1 : 0);
      const own = itemsIn?.(file) ?? [file as Item];
      fileIds.fill(file.id, next, next + own.length);
      for (const item of own) items[next++] = item;
    });
  }

  pick(name: NameId, accepts?: FileTest): Item[] {
    const picked: Item[] = [];
    if (name < 0 || name + 2 >= this.#starts.length) return picked;
    for (let i = this.#starts[name]!; i < this.#starts[name + 1]!; i++) {
      const item = this.#values[i]!;
      if (!accepts || accepts(this.#fileIds[item]!)) picked.push(this.#items[item]!);
    }
    return picked;
  }
}

function count(names: Int32Array, starts: Int32Array): void {
  for (let i = 0; i < names.length; i++) starts[names[i]! + 2]!++;
}

function accumulate(counts: Int32Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) counts[i] = total += counts[i]!;
  return total;
}

function post(names: Int32Array, starts: Int32Array, values: Int32Array, firstItem: number, step: number): void {
  for (let i = 0; i < names.length; i++) values[starts[names[i]! + 1]!++] = firstItem + i * step;
}

/** Finds items by name. A pass edits few files, so the next state's index lists only those afresh. */
export class NameIndex<Item> {
  readonly #base: Postings<Item>;
  readonly #edited = new Map<NameId, Item[]>();
  /** The names that some file had before it was edited. */
  readonly #outdated = new Set<NameId>();

  constructor(
    files: readonly CodeFile[],
    private readonly isCurrent: (file: CodeFile) => boolean,
    private readonly listing: Listing<Item>,
    earlier: NameIndex<Item> | undefined,
  ) {
    const edited = earlier ? files.filter((file) => !earlier.#base.files.has(file)) : files;
    const isMostlyNew = !earlier || edited.length > files.length / 8;
    this.#base = isMostlyNew ? new Postings(files, listing) : earlier.#base;
    if (isMostlyNew) return;
    for (const file of this.#base.files)
      if (!isCurrent(file)) for (const name of listing.namesIn(file)) this.#outdated.add(name);
    for (const file of edited) {
      const items = listing.itemsIn?.(file);
      listing.namesIn(file).forEach((name, index) => {
        remember(this.#edited, name, (): Item[] => []).push(items ? items[index]! : (file as Item));
      });
    }
  }

  /** In order of path, then as each file lists them. */
  pick(name: NameId, accepts?: FileTest): Item[] {
    const items = this.#base.pick(name, accepts);
    const { fileOf } = this.listing;
    const kept = this.#outdated.has(name) ? items.filter((item) => this.isCurrent(fileOf(item))) : items;
    const fresh = this.#edited.get(name)?.filter((item) => !accepts || accepts(fileOf(item).id));
    return fresh ? kept.concat(fresh).sort((a, b) => byPath(fileOf(a), fileOf(b))) : kept;
  }
}
