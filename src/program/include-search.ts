import { posix } from "node:path";
import type { Compilation } from "../build/facts.js";
import type { Tree } from "../source/tree.js";
import type { Include } from "../syntax/facts.js";
import { remember } from "./cache.js";
import { isStandardHeader } from "./c-library.js";
import { baseName, folderOf, inFolder, isWithin, sideFolder } from "./paths.js";

/** A file that an include may mean. */
export interface Candidate {
  readonly path: string;
  /** The include folder through which it is found, or nothing if it is found beside the includer. */
  readonly root: string | undefined;
}

/** What an include may mean in any translation unit. */
export interface Lookup {
  readonly candidates: readonly Candidate[];
  /** It probably means a file outside the tree, unless the build says otherwise. */
  readonly standard: boolean;
  readonly angled: boolean;
}

/** Where a translation unit is, and how it is compiled. */
export interface SearchContext {
  readonly folder: string;
  readonly compilations: readonly Compilation[];
  /** From `-I`. */
  readonly includePaths: readonly string[];
}

const nothing: Lookup = { candidates: [], standard: false, angled: false };

/** Finds the files that includes may mean, as a compiler on Unix or on Windows would. */
export class IncludeSearch {
  /** Each name of each file, by its lower-case base name. */
  readonly #names = new Map<string, { readonly name: string; readonly path: string }[]>();
  readonly #exact = new Map<string, string>();
  readonly #bySpelling = new Map<string, Lookup>();

  constructor(tree: Tree, created: readonly string[]) {
    const add = (name: string, path: string): void => {
      this.#exact.set(name, path);
      remember(this.#names, baseName(name).toLowerCase(), () => []).push({ name, path });
    };
    for (const { path } of tree.files) add(path, path);
    for (const path of created) add(path, path);
    for (const [name, path] of tree.aliases) add(name, path);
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
      if (path !== undefined) return { ...nothing, candidates: [{ path, root: undefined }] };
    }
    const angled = include.form === "angled";
    return remember(this.#bySpelling, angled ? `<${spelling}` : spelling, () => ({
      candidates: this.#endingWith(spelling),
      standard: isStandardHeader(spelling) && angled,
      angled,
    }));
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

/** The part of the tree that an include folder serves: `arch/x86` for `arch/x86/include/uapi`. */
export const servedBy = (root: string): string => root.replace(/(^|\/)(includes?|inc|headers?)(\/.*)?$/i, "");

/** The candidates that are left in one translation unit. None means a file outside the tree. */
export function narrow(lookup: Lookup, context: SearchContext): readonly Candidate[] {
  const { candidates } = lookup;
  if (candidates.length === 0 || candidates[0]!.root === undefined) return candidates;

  const firstOn = (paths: readonly string[]): Candidate | undefined =>
    paths.map((path) => candidates.find(({ root }) => root === path)).find(Boolean);
  const stated = firstOn(context.includePaths);
  if (stated) return [stated];
  const built = context.compilations.map(({ includePaths }) => firstOn(includePaths));
  if (built.length > 0 && built.every(Boolean)) return [...new Set(built as Candidate[])];
  if (lookup.standard) return [];

  const unit = inFolder(context.folder, "unit");
  const atHome = candidates.filter(({ root }) => isWithin(unit, servedBy(root!)));
  if (atHome.length > 0) {
    const deepest = Math.max(...atHome.map(({ root }) => servedBy(root!).length));
    return atHome.filter(({ root }) => servedBy(root!).length === deepest);
  }
  const ours = candidates.filter(({ path }) => isWithin(unit, sideFolder(path) ?? ""));
  return ours.length > 0 || lookup.angled ? ours : candidates;
}
