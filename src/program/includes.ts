import type { Include } from "../syntax/facts.js";
import { cached, cachedByFile, carried, groupBy, lasting, once, remember } from "./cache.js";
import { Closures, type IncludeGraph } from "./closures.js";
import { namesSpelledBy } from "./computed-includes.js";
import { byPath, type CodeFile, isSource } from "./file.js";
import { bordersOf, foldersDownTo, type IncludePaths, narrow, type SearchContext } from "./include-choice.js";
import type { Candidate, Lookup } from "./include-search.js";
import { baseName, folderOf, stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { Routes, type Steps } from "./routes.js";

/** An include, with every file that it may mean in some translation unit. */
export interface Edge {
  readonly from: CodeFile;
  readonly include: Include;
  readonly lookup: Lookup;
  readonly targets: readonly CodeFile[];
  /** True if it means all its targets in every translation unit. */
  readonly isPlain: boolean;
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

export function edgeOf(program: Program, from: CodeFile, include: Include, lookup: Lookup): Edge {
  const targets = resolutionOf(program, lookup.candidates).files;
  const isPlain = targets.length === 0 || (targets.length === 1 && !lookup.angled) || include.form === "computed";
  return { from, include, lookup, targets, isPlain };
}

export const isSketch = (file: CodeFile): boolean => /\.(ino|pde)$/i.test(file.path);

const sketches = once(({ files }): ReadonlySet<CodeFile> => new Set(files.filter(isSketch)));

/** Each sketch's first tab, with the other tabs that Arduino appends to it. */
const sketchTabs = once((program) => {
  const tabs = new Map<CodeFile, CodeFile[]>();
  for (const [folder, files] of groupBy([...sketches(program)].filter(isSource), ({ path }) => folderOf(path))) {
    const first =
      files.find(({ path }) => stemOf(path) === baseName(folder).toLowerCase()) ??
      files.find(({ declarations }) => declarations.some(({ name }) => name === "setup"));
    if (first) tabs.set(first, files.toSpliced(files.indexOf(first), 1));
  }
  return tabs;
});

/** An include that the build makes without a directive. */
function impliedEdge(program: Program, from: CodeFile, path: string, at: number): Edge {
  const place = { start: at, end: at, arm: undefined, atFileScope: true };
  const include: Include = { ...place, spelling: path, form: "quoted", next: false };
  return edgeOf(program, from, include, program.workspace.search.only(path));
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
  const written = from.facts.includes.map((include) => edgeOf(program, from, include, lookUp(program, from, include)));
  if (!isSource(from)) return written;
  const forced = new Set(program.build.compilations.get(from.path)?.flatMap(({ forcedIncludes }) => forcedIncludes));
  const tabs = isSketch(from) ? (sketchTabs(program).get(from) ?? []) : [];
  return [
    ...[...forced].map((path) => impliedEdge(program, from, path, -1)),
    ...written,
    ...tabs.map(({ path }) => impliedEdge(program, from, path, from.text.length + 1)),
  ];
}

const routes = lasting(({ workspace }) => new Routes(workspace));

interface AllEdges {
  readonly edges: readonly (readonly Edge[] | undefined)[];
  readonly steps: readonly (Steps | undefined)[];
  /** How many of the search's changes they reflect. */
  readonly changes: number;
}

/** Each file's edges, by its id. Few of them change from one state of the tree to the next. */
const allEdges = carried<AllEdges>((program, earlier) => {
  const { search, idCount } = program.workspace;
  const renamed = new Set(search.changedNames.slice(earlier?.changes));
  const isCurrent = (file: CodeFile): boolean => program.has(file);
  const holds = ({ from, include, targets }: Edge): boolean =>
    isCurrent(from) &&
    include.form !== "computed" &&
    targets.every(isCurrent) &&
    (renamed.size === 0 || !renamed.has(search.nameIn(include.spelling)));
  const edges = new Array<readonly Edge[] | undefined>(idCount).fill(undefined);
  const steps = new Array<Steps | undefined>(idCount).fill(undefined);
  for (const file of program.files) {
    const [oldEdges, oldSteps] = [earlier?.edges[file.id], earlier?.steps[file.id]];
    const isKept = oldEdges?.length && oldEdges.every(holds) && !sketches(program).has(file);
    const own = (edges[file.id] = isKept ? oldEdges : findEdges(program, file));
    const fresh = isKept ? oldSteps! : routes(program).stepsOf(own);
    const isSame = oldSteps?.length === fresh.length && (isKept || fresh.every((step, i) => step === oldSteps[i]));
    steps[file.id] = isSame ? oldSteps : fresh;
  }
  return { edges, steps, changes: search.changedNames.length };
});

const edgesOfDraft = cached(findEdges);

export const edgesOf = (program: Program, from: CodeFile): readonly Edge[] =>
  program.has(from) ? allEdges(program).edges[from.id]! : edgesOfDraft(program, from);

/** @internal */
export const stepsOf = (program: Program, from: CodeFile): Steps =>
  program.has(from) ? allEdges(program).steps[from.id]! : routes(program).stepsOf(edgesOf(program, from));

const incoming = once((program) => {
  const edges = new Array<Edge[] | undefined>(program.workspace.idCount).fill(undefined);
  for (const file of program.files) {
    for (const edge of edgesOf(program, file)) for (const { id } of edge.targets) (edges[id] ??= []).push(edge);
  }
  return edges;
});

/** The includes that may mean a file. */
export const edgesInto = (program: Program, file: CodeFile): readonly Edge[] =>
  (program.has(file) && incoming(program)[file.id]) || noEdges;

const noEdges: readonly Edge[] = [];

/** These depend on the build alone. */
const contexts = lasting(() => ({
  ofUnit: new Map<string, SearchContext>(),
  shared: new Map<string, SearchContext>(),
  paths: new Map<string, IncludePaths>(),
}));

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

export function resolve(program: Program, edge: Edge, unit: CodeFile): Resolution {
  const { lookup, targets } = edge;
  if (edge.isPlain) return { files: targets, candidates: lookup.candidates };
  return resolutionOf(program, narrow(lookup, contextOf(program, unit)));
}

/** Whether a file leads to any of some others, in some configuration, as seen from a translation unit. */
export function mayReach(program: Program, from: CodeFile, goals: ReadonlySet<CodeFile>, unit = from): boolean {
  if (goals.has(from)) return true;
  const wanted = new Set<number>();
  for (const goal of goals) if (program.has(goal)) wanted.add(goal.id);
  const idsOf = routes(program).resolverIn(contextOf(program, unit));
  const reached = new Set<number>();
  const meet = (id: number): boolean => reached.add(id) && wanted.has(id);
  const follow = (steps: Steps): boolean => steps.some((step) => (step >= 0 ? meet(step) : idsOf(step).some(meet)));
  if (follow(stepsOf(program, from))) return true;
  if (from === unit && program.has(unit)) return [...goals].some((goal) => mayRead(program, unit, goal));
  for (const id of reached) if (follow(allEdges(program).steps[id]!)) return true;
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

/** The headers that a sample of the sources includes most. What one leads to is found once for many units. */
const hubsOf = once((program) => {
  const included = (isCrowded(program) ? sampleOfSources(program) : []).flatMap((unit) =>
    edgesOf(program, unit).flatMap((edge) => resolve(program, edge, unit).files),
  );
  const ranked = [...groupBy(included, (file) => file)].sort(([, a], [, b]) => b.length - a.length);
  const hubs = ranked.slice(0, mostHubs).map(([file]) => file);
  const files = new Set(hubs);
  const lookups = new Set<Lookup>();
  for (const file of files) {
    for (const { lookup, targets } of edgesOf(program, file)) {
      if (!lookups.has(lookup)) for (const target of targets) files.add(target);
      lookups.add(lookup);
    }
  }
  return { ids: hubs.map(({ id }) => id), borders: bordersOf(lookups) };
});

/** @internal */
export const includeGraph = once((program): IncludeGraph => ({
  steps: allEdges(program).steps,
  hubs: () => hubsOf(program),
  contextOf: (unit) => contextOf(program, unit),
  resolverIn: (context) => routes(program).resolverIn(context),
}));

const closures = carried<Closures>((program, earlier) => new Closures(includeGraph(program), earlier));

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

const includersOf = cachedByFile((program, file: CodeFile) => {
  const edges = edgesInto(program, file);
  return { ids: edges.map(({ from }) => from.id), arePlain: edges.every(({ isPlain }) => isPlain) };
});

/** Past this many includers, it is quicker to ask every source. */
const mostFollowed = 2_000;

/** The sources that may have a file's text in them, itself included if it is one. */
export const unitsSeeing = cached(
  (program, file: CodeFile): readonly CodeFile[] => {
    const sees = (unit: CodeFile): boolean => mayRead(program, unit, file);
    const includers = [file];
    const isMet = new Uint8Array(program.workspace.idCount);
    isMet[file.id] = 1;
    let isCertain = true;
    for (const reached of includers) {
      const { ids, arePlain } = includersOf(program, reached);
      isCertain &&= arePlain;
      for (const id of ids) {
        if (!isMet[id]) includers.push(program.withId(id));
        isMet[id] = 1;
      }
      if (!isCertain && includers.length > mostFollowed)
        return program.has(file) ? closures(program).readersOf(file, program.sources, sourceIds(program)) : [];
    }
    const units = includers.filter(isSource).sort(byPath);
    return isCertain ? units : units.filter(sees);
  },
  10_000_000,
  (units) => units.length + 20,
);

/** Whether one source has the other's text in it, so that they are never two translation units of one link. */
export function isSameUnit(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (a === b) return true;
  if (sketches(program).size > 0 && isSketch(a) && isSketch(b)) return folderOf(a.path) === folderOf(b.path);
  return isPartOf(program, a, b) || isPartOf(program, b, a);
}

const isPartOf = (program: Program, inner: CodeFile, outer: CodeFile): boolean =>
  edgesInto(program, inner).length > 0 && unitsSeeing(program, inner).includes(outer);

/** The files that a unit reads without opening one of them. */
export function readWithout(program: Program, unit: CodeFile, closed: CodeFile): Set<CodeFile> {
  const files = new Set([unit]);
  for (const file of files) {
    for (const edge of edgesOf(program, file))
      for (const target of resolve(program, edge, unit).files) if (target !== closed) files.add(target);
  }
  return files;
}
