import { type NameId, nameCount } from "../syntax/names.js";
import { byPath, type CodeFile } from "./file.js";

/** What an index lists: each file has some items, and each item has a name. */
export interface Listing<Item> {
  namesIn(file: CodeFile): ArrayLike<NameId>;
  /** One for each name. Without this, the item of every name is the file. */
  itemsIn?(file: CodeFile): readonly Item[];
  fileOf(item: Item): CodeFile;
}

/** The items of some files by name, in two flat arrays, since a large tree has millions of names. */
class Postings<Item> {
  readonly files: ReadonlySet<CodeFile>;
  readonly #items: Item[] = [];
  readonly #starts = new Int32Array(nameCount() + 2);
  readonly #values: Int32Array;

  constructor(files: readonly CodeFile[], { namesIn, itemsIn }: Listing<Item>) {
    this.files = new Set(files);
    const [starts, items] = [this.#starts, this.#items];
    const lists = files.map(namesIn);
    for (const names of lists) for (let i = 0; i < names.length; i++) starts[names[i]! + 2]!++;
    for (let i = 2; i < starts.length; i++) starts[i]! += starts[i - 1]!;
    const values = (this.#values = new Int32Array(starts.at(-1)!));
    files.forEach((file, index) => {
      const [names, step] = [lists[index]!, itemsIn ? 1 : 0];
      for (let i = 0; i < names.length; i++) values[starts[names[i]! + 1]!++] = items.length + i * step;
      for (const item of itemsIn?.(file) ?? [file as Item]) items.push(item);
    });
  }

  pick(name: NameId): Item[] {
    const picked: Item[] = [];
    if (name < 0 || name + 2 >= this.#starts.length) return picked;
    for (let i = this.#starts[name]!; i < this.#starts[name + 1]!; i++) picked.push(this.#items[this.#values[i]!]!);
    return picked;
  }
}

/** Finds items by name. A pass edits few files, so the next state's index lists only those afresh. */
export class NameIndex<Item> {
  readonly #base: Postings<Item>;
  readonly #edited: Postings<Item> | undefined;

  constructor(
    files: readonly CodeFile[],
    private readonly isCurrent: (file: CodeFile) => boolean,
    private readonly listing: Listing<Item>,
    earlier: NameIndex<Item> | undefined,
  ) {
    const edited = earlier ? files.filter((file) => !earlier.#base.files.has(file)) : files;
    const isMostlyNew = !earlier || edited.length > files.length / 4;
    this.#base = isMostlyNew ? new Postings(files, listing) : earlier.#base;
    this.#edited = isMostlyNew ? undefined : new Postings(edited, listing);
  }

  /** In order of path, then as each file lists them. */
  pick(name: NameId): Item[] {
    const items = this.#base.pick(name);
    if (!this.#edited) return items;
    const { fileOf } = this.listing;
    const kept = items.filter((item) => this.isCurrent(fileOf(item)));
    const fresh = this.#edited.pick(name);
    return fresh.length === 0 ? kept : kept.concat(fresh).sort((a, b) => byPath(fileOf(a), fileOf(b)));
  }
}
