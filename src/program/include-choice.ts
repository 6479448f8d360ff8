// Which of an include's candidates one translation unit means.
import { remember } from "./cache.js";
import type { Candidate, Lookup } from "./include-search.js";
import { folderOf, inFolder, isWithin, sideFolder } from "./paths.js";

/** The include folders of a translation unit. Units that have the same share one object. */
export interface IncludePaths {
  /** From `-I`. */
  readonly stated: readonly string[];
  /** Those of each way in which the build compiles it. */
  readonly built: readonly (readonly string[])[];
}

/** Where a translation unit is, and how it is compiled. */
export interface SearchContext {
  /** The folders that hold it, outermost first, without the root. */
  readonly folders: readonly string[];
  readonly paths: IncludePaths;
}

export const foldersDownTo = (folder: string): string[] =>
  folder === "" ? [] : [...foldersDownTo(folderOf(folder)), folder];

/** The part of the tree that an include folder serves: `arch/x86` for `arch/x86/include/uapi`. */
export const servedBy = (root: string): string => root.replace(/(^|\/)(includes?|inc|headers?)(\/.*)?$/i, "");

function onPaths({ candidates }: Lookup, { stated, built }: IncludePaths): readonly Candidate[] | undefined {
  const firstOn = (paths: readonly string[]): Candidate | undefined => {
    for (const path of paths) for (const candidate of candidates) if (candidate.root === path) return candidate;
    return undefined;
  };
  const first = firstOn(stated);
  if (first) return [first];
  const found = built.map(firstOn);
  return found.length > 0 && found.every(Boolean) ? [...new Set(found as Candidate[])] : undefined;
}

function nearFolder({ candidates, standard, angled }: Lookup, folder: string): readonly Candidate[] {
  if (standard) return [];
  const unit = inFolder(folder, "unit");
  const atHome = candidates.filter(({ root }) => isWithin(unit, servedBy(root!)));
  if (atHome.length > 0) {
    const deepest = Math.max(...atHome.map(({ root }) => servedBy(root!).length));
    return atHome.filter(({ root }) => servedBy(root!).length === deepest);
  }
  const ours = candidates.filter(({ path }) => isWithin(unit, sideFolder(path) ?? ""));
  return ours.length > 0 || angled ? ours : candidates;
}

/** The folders in which what some includes mean can differ from the folder above, and those on the way to them. */
export function bordersOf(lookups: Iterable<Lookup>): ReadonlySet<string> {
  const borders = new Set<string>();
  for (const { candidates } of lookups) {
    for (const { path, root } of candidates) {
      if (root !== undefined) borders.add(servedBy(root)).add(sideFolder(path) ?? "");
    }
  }
  return new Set([...borders].flatMap(foldersDownTo));
}

/** The innermost border around a unit. */
export function borderAround({ folders }: SearchContext, borders: ReadonlySet<string>): string {
  let depth = 0;
  while (depth < folders.length && borders.has(folders[depth]!)) depth++;
  return depth > 0 ? folders[depth - 1]! : "";
}

interface Answers {
  readonly byPaths: Map<IncludePaths, readonly Candidate[] | undefined>;
  readonly borders: ReadonlySet<string>;
  readonly byBorder: Map<string, readonly Candidate[]>;
}

const answers = new WeakMap<Lookup, Answers>();

const noAnswers = (lookup: Lookup): Answers => ({
  byPaths: new Map(),
  borders: bordersOf([lookup]),
  byBorder: new Map(),
});

const answersFor = (lookup: Lookup): Answers =>
  answers.get(lookup) ?? remember(answers, lookup, () => noAnswers(lookup));

const foundOn = (paths: IncludePaths, lookup: Lookup): readonly Candidate[] | undefined =>
  paths.stated.length + paths.built.length === 0
    ? undefined
    : remember(answersFor(lookup).byPaths, paths, () => onPaths(lookup, paths));

/** Whether units that lie within one folder and are built alike can mean different files by an include. */
export const variesWithin = (lookup: Lookup, paths: IncludePaths, folder: string): boolean =>
  answersFor(lookup).borders.has(folder) && !foundOn(paths, lookup);

/** The candidates that are left in one translation unit. None means a file outside the tree. */
export function narrow(lookup: Lookup, context: SearchContext): readonly Candidate[] {
  const { candidates } = lookup;
  if (candidates.length === 0 || candidates[0]!.root === undefined) return candidates;
  const found = foundOn(context.paths, lookup);
  if (found) return found;
  const { borders, byBorder } = answersFor(lookup);
  const border = borderAround(context, borders);
  return remember(byBorder, border, () => nearFolder(lookup, border));
}
