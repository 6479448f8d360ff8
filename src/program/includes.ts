import type { Include } from "../syntax/facts.js";
import { cached, carried, groupBy, once, remember } from "./cache.js";
import { Closures, type IncludeGraph } from "./closures.js";
import { namesSpelledBy } from "./computed-includes.js";
import { byPath, type CodeFile, isSource } from "./file.js";
import { foldersDownTo, type IncludePaths, narrow, type SearchContext } from "./include-choice.js";
import type { Candidate, Lookup } from "./include-search.js";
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

const resolutionOf = cached((program, candidates: readonly Candidate[]): Resolution => {
  const files = new Set<CodeFile | undefined>(candidates.map(({ path }) => program.file(path)));
  files.delete(undefined);
  return { files: [...files] as CodeFile[], candidates };
});

const targetsOf = (program: Program, { candidates }: Lookup): readonly CodeFile[] =>
  resolutionOf(program, candidates).files;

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
  const lookup = program.workspace.search.only(path);
  const place = { start: at, end: at, arm: undefined, atFileScope: true };
  const include: Include = { ...place, spelling: path, form: "quoted", next: false };
  return { from, include, lookup, targets: targetsOf(program, lookup) };
}

/** A computed include means what any definition of its macro spells. */
function lookUp(program: Program, from: CodeFile, include: Include): Lookup {
  const { search } = program.workspace;
  if (include.form !== "computed") return search.lookUp(from.path, include);
  const candidates = namesSpelledBy(program, include.spelling).flatMap(
    (spelling) => search.lookUp(from.path, { ...include, form: "quoted", spelling }).candidates,
  );
  return search.allOf(candidates);
}

function findEdges(program: Program, from: CodeFile): readonly Edge[] {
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
}

/** Each file's edges, by its id. Few of them change from one state of the tree to the next. */
const allEdges = carried<{ readonly version: number; readonly edges: readonly (readonly Edge[] | undefined)[] }>(
  (program, earlier) => {
    const { search, idCount } = program.workspace;
    const { version } = search;
    const isCurrent = (file: CodeFile): boolean => program.has(file);
    const holds = ({ from, include, targets }: Edge): boolean =>
      isCurrent(from) && include.form !== "computed" && targets.every(isCurrent);
    const edges = new Array<readonly Edge[] | undefined>(idCount).fill(undefined);
    for (const file of program.files) {
      const old = earlier?.version === version ? earlier.edges[file.id] : undefined;
      edges[file.id] = old?.length && old.every(holds) && !isSketch(file) ? old : findEdges(program, file);
    }
    return { version, edges };
  },
);

const edgesOfDraft = cached(findEdges);

export const edgesOf = (program: Program, from: CodeFile): readonly Edge[] =>
  program.has(from) ? allEdges(program).edges[from.id]! : edgesOfDraft(program, from);

const incoming = once((program) => {
  const edges = new Array<Edge[] | undefined>(program.workspace.idCount).fill(undefined);
  for (const file of program.files) {
    for (const edge of edgesOf(program, file)) for (const { id } of edge.targets) (edges[id] ??= []).push(edge);
  }
  return edges;
});

/** The includes that may mean a file. */
export const edgesInto = (program: Program, file: CodeFile): readonly Edge[] =>
  (program.has(file) && incoming(program)[file.id]) || [];

/** These depend on the build alone. */
const contexts = carried<{
  readonly ofUnit: Map<string, SearchContext>;
  readonly shared: Map<string, SearchContext>;
  readonly paths: Map<string, IncludePaths>;
}>((_, earlier) => earlier ?? { ofUnit: new Map(), shared: new Map(), paths: new Map() });

/** Units that resolve every include alike, being in one folder and built alike, get the same object. */
function contextOf(program: Program, { path }: CodeFile): SearchContext {
  const { ofUnit, shared, paths } = contexts(program);
  return remember(ofUnit, path, () => {
    const folder = folderOf(path);
    const built = (program.build.compilations.get(path) ?? []).map(({ includePaths }) => includePaths);
    const key = JSON.stringify([...new Set(built.map((own) => own.join(":")))]);
    return remember(shared, folder + key, () => ({
      folders: foldersDownTo(folder),
      paths: remember(paths, key, () => ({ stated: program.workspace.settings.includePaths, built })),
    }));
  });
}

/** Whether an include means all its targets in every translation unit. */
const isPlain = ({ targets, lookup, include }: Edge): boolean =>
  targets.length === 0 || (targets.length === 1 && !lookup.angled) || include.form === "computed";

export function resolve(program: Program, edge: Edge, unit: CodeFile): Resolution {
  const { lookup, targets } = edge;
  if (isPlain(edge)) return { files: targets, candidates: lookup.candidates };
  return resolutionOf(program, narrow(lookup, contextOf(program, unit)));
}

/** The files that each include means in one translation unit, for a walk over many includes. */
export const resolverOf = (program: Program, unit: CodeFile): ((edge: Edge) => readonly CodeFile[]) =>
  resolverIn(program, contextOf(program, unit));

const resolverIn = cached((program, context: SearchContext) => {
  const known = new Map<Lookup, readonly CodeFile[]>();
  return (edge: Edge): readonly CodeFile[] => {
    if (isPlain(edge)) return edge.targets;
    let files = known.get(edge.lookup);
    if (!files) known.set(edge.lookup, (files = resolutionOf(program, narrow(edge.lookup, context)).files));
    return files;
  };
}, 64);

/** Whether a file leads to any of some others, in some configuration, as seen from a translation unit. */
export function mayReach(program: Program, from: CodeFile, goals: ReadonlySet<CodeFile>, unit = from): boolean {
  if (
    goals.has(from) ||
    edgesOf(program, from).some((edge) => resolve(program, edge, unit).files.some((target) => goals.has(target)))
  )
    return true;
  if (from === unit && program.has(unit)) return [...goals].some((goal) => mayRead(program, unit, goal));
  const filesOf = resolverOf(program, unit);
  const seen = new Set([from]);
  for (const file of seen) {
    if (goals.has(file)) return true;
    for (const edge of edgesOf(program, file)) for (const target of filesOf(edge)) seen.add(target);
  }
  return false;
}

const sampleSize = 500;

const sampleOfSources = once(({ sources }) => {
  const step = Math.ceil(sources.length / sampleSize);
  return sources.filter((_, index) => index % step === 0);
});

const crowd = 2_000;
const mostHubs = 10;

/** Whether a tree has so many sources that some questions are answered for many of them at once. */
export const isCrowded = ({ sources }: Program): boolean => sources.length > crowd;

/** The headers that a sample of the sources includes most. */
function hubsOf(program: Program): CodeFile[] {
  const included = sampleOfSources(program).flatMap((unit) =>
    edgesOf(program, unit).flatMap((edge) => resolve(program, edge, unit).files),
  );
  const ranked = [...groupBy(included, (file) => file)].sort(([, a], [, b]) => b.length - a.length);
  return ranked.slice(0, mostHubs).map(([file]) => file);
}

const closures = carried<Closures>((program, earlier) => {
  const graph: IncludeGraph = {
    edges: allEdges(program).edges,
    hubs: isCrowded(program) ? hubsOf(program) : [],
    contextOf: (unit) => contextOf(program, unit),
    resolverIn: (context) => resolverIn(program, context),
  };
  return new Closures(graph, earlier);
});

/** Whether one of the program's files, as a translation unit, may have another's text in it. */
export const mayRead = (program: Program, unit: CodeFile, file: CodeFile): boolean =>
  unit === file || (program.has(file) && closures(program).holds(unit, file));

/** Whether, by a sample, too many sources read a file to follow each one's way to it. */
export const isWidelyRead = cached((program, file: CodeFile): boolean => {
  if (!isCrowded(program) || edgesInto(program, file).length === 0) return false;
  const sample = sampleOfSources(program);
  const readers = sample.reduce((count, unit) => count + Number(mayRead(program, unit, file)), 0);
  return (readers / sample.length) * program.sources.length > crowd;
});

const sourceIds = once(({ sources }) => Int32Array.from(sources, ({ id }) => id));

/** Past this many includers, it is quicker to ask every source. */
const mostFollowed = 2_000;

/** The sources that may have a file's text in them, itself included if it is one. */
export const unitsSeeing = cached(
  (program, file: CodeFile): readonly CodeFile[] => {
    const sees = (unit: CodeFile): boolean => mayRead(program, unit, file);
    const includers = new Set([file]);
    let isCertain = true;
    for (const reached of includers) {
      for (const edge of edgesInto(program, reached)) {
        isCertain &&= isPlain(edge);
        includers.add(edge.from);
      }
      if (!isCertain && includers.size > mostFollowed)
        return program.has(file) ? closures(program).readersOf(file, program.sources, sourceIds(program)) : [];
    }
    const units = [...includers].filter(isSource).sort(byPath);
    return isCertain ? units : units.filter(sees);
  },
  10_000_000,
  (units) => units.length + 20,
);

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
