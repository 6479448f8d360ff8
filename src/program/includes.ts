import type { Include } from "../syntax/facts.js";
import { cached, groupBy, once, remember } from "./cache.js";
import { byPath, type CodeFile, isSource } from "./file.js";
import { type Candidate, type Lookup, narrow, type SearchContext } from "./include-search.js";
import { baseName, folderOf, stemOf } from "./paths.js";
import type { Program } from "./program.js";

/** An include, with every file that it may mean in some translation unit. */
export interface Edge {
  readonly from: CodeFile;
  readonly include: Include;
  readonly lookup: Lookup;
  readonly targets: readonly CodeFile[];
}

/** What an include means in one translation unit. With no files, it is outside the tree. */
export interface Resolution {
  readonly files: readonly CodeFile[];
  readonly candidates: readonly Candidate[];
}

const filesOf = (program: Program, candidates: readonly Candidate[]): CodeFile[] => [
  ...new Set(candidates.flatMap(({ path }) => program.file(path) ?? [])),
];

const targetsOf = cached((program, lookup: Lookup) => filesOf(program, lookup.candidates));

export const isSketch = (file: CodeFile): boolean => /\.(ino|pde)$/i.test(file.path);

/** Each sketch's first tab, with the other tabs that Arduino appends to it. */
const sketchTabs = once((program) => {
  const tabs = new Map<CodeFile, CodeFile[]>();
  for (const [folder, files] of groupBy(program.sources.filter(isSketch), ({ path }) => folderOf(path))) {
    const first =
      files.find(({ path }) => stemOf(path) === baseName(folder).toLowerCase()) ??
      files.find(({ declarations }) => declarations.some(({ name }) => name === "setup"));
    if (first) tabs.set(first, files.toSpliced(files.indexOf(first), 1));
  }
  return tabs;
});

/** An include that the build makes without a directive. */
function impliedEdge(program: Program, from: CodeFile, path: string, at: number): Edge {
  const lookup: Lookup = { candidates: [{ path, root: undefined }], standard: false, angled: false };
  const place = { start: at, end: at, arm: undefined, atFileScope: true };
  const include: Include = { ...place, spelling: path, form: "quoted", next: false };
  return { from, include, lookup, targets: targetsOf(program, lookup) };
}

/** A computed include means what any definition of its macro spells. */
function lookUp(program: Program, from: CodeFile, include: Include): Lookup {
  const { search } = program.workspace;
  if (include.form !== "computed") return search.lookUp(from.path, include);
  const values = program.macros(include.spelling).map(({ body }) => body?.join("") ?? "");
  const candidates = [...values, ...(program.build.macros.get(include.spelling) ?? [])]
    .filter((value) => /^(".+"|<.+>)$/.test(value))
    .flatMap(
      (value) => search.lookUp(from.path, { ...include, form: "quoted", spelling: value.slice(1, -1) }).candidates,
    );
  return { candidates, standard: false, angled: false };
}

export const edgesOf = cached((program, from: CodeFile): readonly Edge[] => {
  const written = from.facts.includes.map((include): Edge => {
    const lookup = lookUp(program, from, include);
    return { from, include, lookup, targets: targetsOf(program, lookup) };
  });
  if (!isSource(from)) return written;
  const forced = new Set(program.build.compilations.get(from.path)?.flatMap(({ forcedIncludes }) => forcedIncludes));
  const tabs = isSketch(from) ? (sketchTabs(program).get(from) ?? []) : [];
  return [
    ...[...forced].map((path) => impliedEdge(program, from, path, -1)),
    ...written,
    ...tabs.map(({ path }) => impliedEdge(program, from, path, from.text.length + 1)),
  ];
});

const incoming = once((program) => {
  const edges = new Map<CodeFile, Edge[]>();
  for (const file of program.files) {
    for (const edge of edgesOf(program, file)) {
      for (const target of edge.targets) remember(edges, target, (): Edge[] => []).push(edge);
    }
  }
  return edges;
});

/** The includes that may mean a file. */
export const edgesInto = (program: Program, file: CodeFile): readonly Edge[] => incoming(program).get(file) ?? [];

interface Resolver extends SearchContext {
  readonly known: Map<Lookup, Resolution>;
}

const sharedResolvers = once(() => new Map<string, Resolver>());

const resolverOf = cached((program, unit: CodeFile): Resolver => {
  const folder = folderOf(unit.path);
  const compilations = program.build.compilations.get(unit.path) ?? [];
  const key = [folder, ...new Set(compilations.map(({ includePaths }) => includePaths.join(":")))].join("\n");
  const { includePaths } = program.workspace.settings;
  return remember(sharedResolvers(program), key, () => ({ folder, compilations, includePaths, known: new Map() }));
});

export function resolve(program: Program, edge: Edge, unit: CodeFile): Resolution {
  const { lookup, targets } = edge;
  const isPlain = targets.length === 0 || (targets.length === 1 && !lookup.angled);
  if (isPlain || edge.include.form === "computed") return { files: targets, candidates: lookup.candidates };
  const resolver = resolverOf(program, unit);
  return remember(resolver.known, lookup, () => {
    const candidates = narrow(lookup, resolver);
    return { files: filesOf(program, candidates), candidates };
  });
}

/** Whether a file leads to any of some others, in some configuration, as seen from a translation unit. */
export function mayReach(program: Program, from: CodeFile, goals: ReadonlySet<CodeFile>, unit = from): boolean {
  const seen = new Set([from]);
  for (const file of seen) {
    if (goals.has(file)) return true;
    for (const edge of edgesOf(program, file)) {
      for (const target of resolve(program, edge, unit).files) {
        if (goals.has(target)) return true;
        seen.add(target);
      }
    }
  }
  return false;
}

/** The sources that may have a file's text in them, itself included if it is one. */
export const unitsSeeing = cached((program, file: CodeFile): readonly CodeFile[] => {
  const parents = new Map<CodeFile, Edge[]>([[file, []]]);
  let isCertain = true;
  for (const reached of parents.keys()) {
    for (const edge of edgesInto(program, reached)) {
      isCertain &&= edge.targets.length === 1 && !edge.lookup.angled;
      remember(parents, edge.from, (): Edge[] => []).push(edge);
    }
  }
  const units = [...parents.keys()].filter(isSource).sort(byPath);
  if (isCertain) return units;

  const leads = (unit: CodeFile): boolean => {
    const seen = new Set([unit]);
    for (const next of seen) {
      for (const edge of parents.get(next)!) {
        for (const target of resolve(program, edge, unit).files) if (parents.has(target)) seen.add(target);
      }
      if (seen.has(file)) return true;
    }
    return false;
  };
  return units.filter(leads);
}, 20_000);

/** Whether one source has the other's text in it, so that they are never two translation units of one link. */
export function isSameUnit(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (a === b) return true;
  if (isSketch(a) && isSketch(b)) return folderOf(a.path) === folderOf(b.path);
  const within = (inner: CodeFile, outer: CodeFile): boolean =>
    edgesInto(program, inner).length > 0 && unitsSeeing(program, inner).includes(outer);
  return within(a, b) || within(b, a);
}

/** The files that a unit reads without opening one of them. */
export function readWithout(program: Program, unit: CodeFile, closed: CodeFile): Set<CodeFile> {
  const files = new Set([unit]);
  for (const file of files) {
    for (const edge of edgesOf(program, file))
      for (const target of resolve(program, edge, unit).files) if (target !== closed) files.add(target);
  }
  return files;
}
