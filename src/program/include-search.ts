import { posix } from "node:path";
import type { Tree } from "../source/tree.js";
import type { Include } from "../syntax/facts.js";
import { remember } from "./cache.js";
import { isStandardHeader } from "./c-library.js";
import { baseName, folderOf, inFolder } from "./paths.js";

/** A file that an include may mean. */
export interface Candidate {
  readonly path: string;
  /** The include folder through which it is found, or nothing if it is found beside the includer. */
  readonly root: string | undefined;
}

/** What an include may mean in any translation unit. Includes that mean the same share one. */
export interface Lookup {
  readonly candidates: readonly Candidate[];
  /** It probably means a file outside the tree, unless the build says otherwise. */
  readonly standard: boolean;
  readonly angled: boolean;
}

const nothing: Lookup = { candidates: [], standard: false, angled: false };

/** Finds the files that includes may mean, as a compiler on Unix or on Windows would. */
export class IncludeSearch {
  /** The lower-case base name of each file that came or went, after which an include may mean something else. */
  readonly changedNames: string[] = [];
  /** Each name of each file, by its lower-case base name. */
  readonly #names = new Map<string, { readonly name: string; readonly path: string }[]>();
  readonly #exact = new Map<string, string>();
  readonly #bySpelling = new Map<string, Lookup>();
  /** The keys of `#bySpelling`, by their lower-case base name. */
  readonly #spellings = new Map<string, string[]>();
  readonly #baseNames = new Map<string, string>();
  readonly #byPaths = new Map<string, Lookup>();

  constructor(tree: Tree) {
    for (const { path } of tree.files) this.#name(path, path);
    for (const [name, path] of tree.aliases) this.#name(name, path);
  }

  #name(name: string, path: string): void {
    this.#exact.set(name, path);
    remember(this.#names, baseName(name).toLowerCase(), () => []).push({ name, path });
  }

  /** Takes in a file that a change creates. */
  add(path: string): void {
    this.#name(path, path);
    this.#forget(baseName(path).toLowerCase());
  }

  remove(path: string): void {
    const base = baseName(path).toLowerCase();
    const others = this.#names.get(base)!.filter(({ name }) => name !== path);
    if (others.length > 0) this.#names.set(base, others);
    else this.#names.delete(base);
    this.#exact.delete(path);
    this.#forget(base);
  }

  #forget(base: string): void {
    this.changedNames.push(base);
    for (const spelling of this.#spellings.get(base) ?? []) this.#bySpelling.delete(spelling);
    this.#spellings.delete(base);
  }

  /** The lower-case base name of the files that a spelling may mean. */
  nameIn(spelling: string): string {
    return remember(this.#baseNames, spelling, () => baseName(normalize(spelling)).toLowerCase());
  }

  /** Whether any file has this base name, in any letter case. */
  isTaken(name: string): boolean {
    return this.#names.has(name.toLowerCase());
  }

  lookUp(includer: string, include: Pick<Include, "spelling" | "form" | "next">): Lookup {
    if (include.form === "computed") return nothing;
    const spelling = normalize(include.spelling);
    if (include.form === "quoted" && !include.next) {
      const path = this.#named(join(folderOf(includer), spelling));
      if (path !== undefined) return this.only(path);
    }
    const angled = include.form === "angled";
    const key = angled ? `<${spelling}` : spelling;
    return remember(this.#bySpelling, key, () => {
      remember(this.#spellings, baseName(spelling).toLowerCase(), (): string[] => []).push(key);
      const standard = isStandardHeader(spelling) && angled;
      return { candidates: this.#endingWith(spelling), standard, angled };
    });
  }

  /** What means one file, wherever the include folders are. */
  only(path: string): Lookup {
    return this.#byPaths.get(path) ?? this.#keep(path, [{ path, root: undefined }]);
  }

  /** What means all of some candidates, as a computed include does. */
  allOf(candidates: readonly Candidate[]): Lookup {
    const key = `\0${JSON.stringify(candidates)}`;
    return this.#byPaths.get(key) ?? this.#keep(key, candidates);
  }

  #keep(key: string, candidates: readonly Candidate[]): Lookup {
    const lookup = { ...nothing, candidates };
    this.#byPaths.set(key, lookup);
    return lookup;
  }

  #named(name: string): string | undefined {
    const exact = this.#exact.get(name);
    if (exact !== undefined) return exact;
    const lower = name.toLowerCase();
    return this.#names.get(baseName(lower))?.find((entry) => entry.name.toLowerCase() === lower)?.path;
  }

  #endingWith(spelling: string): Candidate[] {
    // What lies above an include folder is unknown, so only the rest of `../inc/a.h` can be matched.
    const tail = spelling.replace(/^(\.\.\/)+/, "");
    const entries = this.#names.get(baseName(tail).toLowerCase()) ?? [];
    const ends = (name: string, end: string): boolean => name === end || name.endsWith(`/${end}`);
    const exact = entries.filter(({ name }) => ends(name, tail));
    const found = exact.length > 0 ? exact : entries.filter(({ name }) => ends(name.toLowerCase(), tail.toLowerCase()));
    return found.map(({ name, path }) => ({ path, root: name.slice(0, Math.max(name.length - tail.length - 1, 0)) }));
  }
}

function normalize(spelling: string): string {
  if (!/[\\\x80-\uffff]|\.\/|\/\//.test(spelling)) return spelling;
  const decoded = Buffer.from(spelling, "latin1").toString("utf8");
  return posix.normalize((decoded.includes("\ufffd") ? spelling : decoded).replaceAll("\\", "/"));
}

const join = (folder: string, name: string): string =>
  name.startsWith("..") ? posix.join(folder, name) : inFolder(folder, name);
