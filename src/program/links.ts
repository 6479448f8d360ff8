import type { BuildLink } from "../build/facts.js";
import { cached, cachedByFile, groupBy, ofFile, once, remember } from "./cache.js";
import { type CodeFile, isSource } from "./file.js";
import { edgesOf, isSameUnit, isSketch, mayRead, unitsSeeing } from "./includes.js";
import { isInKernelProper, isLinux, mayShareKernel } from "./kernel.js";
import { always, type Condition } from "./logic.js";
import { isReferenced, needsOf } from "./needs.js";
import { folderOf, isSideline, isWithin, sharedDepth, sideFolder } from "./paths.js";
import type { Program } from "./program.js";
import { rivalsOf } from "./providers.js";
import { entrySources, hasRivalIn, isAlwaysEntry, mayHold, type Origin, reachOf } from "./reach.js";
import { isForOtherVariant } from "./variants.js";

/** Sources that are linked together, in one configuration or another. */
export interface Link extends Origin {
  readonly name: string;
  /**
   * The "library" is every source that no program of the product holds. A "plugin" is one source that is linked
   * alone. Of a "stray", such as a test without `main`, nothing is known but that one source.
   */
  readonly kind: BuildLink["kind"] | "library" | "plugin" | "stray";
  /** The build file that describes it, if any does. */
  readonly buildFile: string | undefined;
  /** When it is built at all. */
  readonly when: Condition;
  readonly members: ReadonlySet<CodeFile>;
}

const filesAt = (program: Program, paths: readonly string[]): CodeFile[] =>
  paths.flatMap((path) => program.file(path) ?? []);

function withMembers(program: Program, link: Omit<Link, "members">, listed: readonly CodeFile[]): Link {
  const made = { ...link, members: new Set(listed) };
  if (link.entry) made.members = mayHold(program, made, listed);
  return made;
}

function fromBuild(program: Program, built: BuildLink): Link {
  const listed = filesAt(program, built.sources);
  const all = [...listed, ...filesAt(program, built.optionalSources)];
  const entries = built.kind === "program" ? listed.filter((file) => entrySources(program).has(file)) : [];
  const entry = entries.find((file) => isAlwaysEntry(program, file)) ?? entries[0];
  const allowed = built.complete ? new Set(all) : undefined;
  const { name, kind, origin: buildFile } = built;
  return withMembers(program, { name, kind, buildFile, when: always, entry, listed, allowed }, all);
}

function inferred(program: Program, entry: CodeFile, when: Condition): Link {
  // Arduino builds every source beside a sketch.
  const listed = isSketch(entry) ? program.sources.filter(({ path }) => folderOf(path) === folderOf(entry.path)) : [];
  const link = {
    name: entry.path,
    kind: "program",
    buildFile: undefined,
    when,
    entry,
    listed,
    allowed: undefined,
  } as const;
  return withMembers(program, link, listed);
}

/** The links that the build describes or that start at an entry point. */
const rooted = once((program): readonly Link[] => {
  const built = program.build.links.map((link) => fromBuild(program, link));
  const described = new Set(built.map(({ entry }) => entry));
  const listed = new Set(built.flatMap((link) => (link.entry ? link.listed : [])));
  const others = [...entrySources(program)].filter(([entry]) => !described.has(entry) && !listed.has(entry));
  return [...built, ...others.map(([entry, when]) => inferred(program, entry, when))];
});

const rootedLinksBySource = once((program) => {
  const links = new Map<CodeFile, Link[]>();
  for (const link of rooted(program))
    for (const member of link.members) remember(links, member, (): Link[] => []).push(link);
  return links;
});

/** Whether the build or a chain of references puts a source in some link. */
export const isReached = (program: Program, source: CodeFile): boolean => rootedLinksBySource(program).has(source);

export const programCount = (program: Program): number =>
  [...entrySources(program).keys()].filter((source) => isAlwaysEntry(program, source)).length ||
  entrySources(program).size;

const filesOfLink = cached((program, link: Link) => {
  const files = new Set(link.members);
  const met = new Set<readonly CodeFile[]>();
  for (const file of files) {
    for (const { targets } of edgesOf(program, file)) {
      if (!met.has(targets)) for (const target of targets) files.add(target);
      met.add(targets);
    }
  }
  return files;
}, 64);

/** Whether a source that nothing refers to may still be linked into a program, as an interrupt handler is. */
function mayJoin(program: Program, source: CodeFile, link: Link): boolean {
  const { entry } = link;
  if (!entry) return false;
  const origin = program.build.listed.get(source.path)?.origin;
  if (origin !== undefined && origin !== program.build.listed.get(entry.path)?.origin) return false;
  if (isSideline(source.path) !== isSideline(entry.path)) return false;
  if (hasRivalIn(program, source, reachOf(program, link, always).sure) || isForOtherVariant(program, source, entry))
    return false;
  if (!isSource(source) || isWithin(source.path, folderOf(entry.path))) return true;
  const isInLink = (file: CodeFile): boolean => filesOfLink(program, link).has(file);
  return (
    edgesOf(program, source).some(({ targets }) => targets.some(isInLink)) ||
    needsOf(program, source).some(({ sources }) => sources.some(isInLink))
  );
}

/** A plugin needs nothing of its host by name, and has the same entry point as the plugins beside it. */
function isPlugin(program: Program, source: CodeFile): boolean {
  if (!isSource(source)) return false;
  const handlesInterrupts = source.declarations.some(
    ({ traits, name, role }) =>
      role === "definition" && (traits.has("interrupt") || /isr|irq|handler|vect|interrupt/i.test(name)),
  );
  const hasLikes = [...rivalsOf(program, source)].some((rival) => !isReached(program, rival));
  const isNamedSo = /(^|\/)(plug-?ins?|add-?ons?)\//i.test(source.path);
  return !handlesInterrupts && (hasLikes || isNamedSo) && needsOf(program, source).length === 0;
}

const alone = (source: CodeFile, kind: "plugin" | "stray"): Link => ({
  ...{ name: source.path, kind, buildFile: undefined, when: always },
  ...{ entry: undefined, listed: [], allowed: undefined, members: new Set([source]) },
});

const library = once((): Link => ({
  ...{ name: "the library", kind: "library", buildFile: undefined, when: always },
  ...{ entry: undefined, listed: [], allowed: undefined, members: new Set() },
}));

/** The programs that may hold a source which nothing refers to, by the side folder that they are in. */
const possibleHosts = once((program) => {
  const programs = rooted(program).filter(({ entry }) => entry);
  // A `main` that only a test flag turns on hosts nothing while a real one can.
  const real = programs.filter(({ entry }) => isAlwaysEntry(program, entry!));
  return groupBy(real.length > 0 ? real : programs, ({ entry }) => sideFolder(entry!.path));
});

/** Of the programs that a source may join, the nearest. */
function hostsOf(program: Program, source: CodeFile): Link[] {
  const links = possibleHosts(program).get(sideFolder(source.path)) ?? [];
  const byDepth = groupBy(links, ({ entry }) => sharedDepth(entry!.path, source.path));
  for (const depth of [...byDepth.keys()].sort((a, b) => b - a)) {
    const hosts = byDepth.get(depth)!.filter((link) => mayJoin(program, source, link));
    if (hosts.length > 0) return hosts;
  }
  return [];
}

/** Every link that may hold a source. There is always one. */
export const linksOf = cachedByFile((program, source: CodeFile): readonly Link[] => {
  const reached = rootedLinksBySource(program).get(source) ?? [];
  if (isLinux(program))
    return reached.length > 0
      ? reached
      : [isInKernelProper(program, source) ? library(program) : alone(source, "stray")];
  const isSide = isSideline(source.path);
  const isRealUse = ({ entry, buildFile }: Link): boolean =>
    buildFile !== undefined || (!isSideline(entry!.path) && isAlwaysEntry(program, entry!));
  if (reached.length > 0 && (isSide || isAlwaysEntry(program, source) || reached.some(isRealUse))) return reached;

  const hosts = hostsOf(program, source);
  const hasPrograms = entrySources(program).size > 0;
  if (reached.length === 0 && hasPrograms && isPlugin(program, source)) return [alone(source, "plugin")];
  if (hosts.length > 0) return [...new Set([...reached, ...hosts])];
  return [...reached, isSide ? alone(source, "stray") : library(program)];
});

/** Whether some link needs both sources, whatever else they define. */
export function areBothNeeded(program: Program, a: CodeFile, b: CodeFile): boolean {
  const { needing, listing } = surestLinksOf(program, a);
  return needing.some((sure) => sure.has(b)) || listing.some((listed) => listed.includes(b));
}

/** All that each link needs which needs a source, and all that each lists which lists it. */
const surestLinksOf = cachedByFile((program, source: CodeFile) => {
  const links = linksOf(program, source);
  return {
    needing: links.map((link) => reachOf(program, link, link.when).sure).filter((sure) => sure.has(source)),
    listing: links.map(({ listed }) => listed).filter((listed) => listed.includes(source)),
  };
});

const fewestShared = 3;

/** Whether two sources define so many of the same functions that a link which seems to need both never worked. */
function areVersions(a: CodeFile, b: CodeFile): boolean {
  return remember(versionsOf(a), b, () => {
    const theirs = offeredBy(b);
    let shared = 0;
    for (const name of offeredBy(a)) if (theirs.has(name) && ++shared === fewestShared) return true;
    return false;
  });
}

const versionsOf = ofFile(() => new Map<CodeFile, boolean>());

const offeredBy = ofFile(({ declarations }) => {
  const offered = declarations.filter(
    ({ kind, role, storage }) => kind === "function" && role === "definition" && storage !== "static",
  );
  return new Set(offered.map(({ nameId }) => nameId));
});

/** Whether a source of the kernel proper is in it or in a module, and is no tool that builds it. */
const isInKernelModule = cachedByFile(
  (program, source: CodeFile) =>
    isInKernelProper(program, source) && !linksOf(program, source).some(({ entry }) => entry),
);

/** Whether a build file always links two sources together. */
export const areListedTogether = (program: Program, a: CodeFile, b: CodeFile): boolean =>
  linksOf(program, a).some(({ listed }) => listed.includes(a) && listed.includes(b));

const mayMeetInLinux = (program: Program, a: CodeFile, b: CodeFile): boolean =>
  isInKernelModule(program, a) && isInKernelModule(program, b)
    ? mayShareKernel(program, a, b) && !rivalsOf(program, a).has(b)
    : areListedTogether(program, a, b);

/** Whether two sources may be separate translation units of one link. */
export function mayMeet(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (isLinux(program)) return mayMeetInLinux(program, a, b) && !isSameUnit(program, a, b);
  if (isSameUnit(program, a, b)) return false;
  if (rivalsOf(program, a).has(b)) return !areVersions(a, b) && areBothNeeded(program, a, b);
  const links = linksOf(program, b);
  return linksOf(program, a).some((link) => links.includes(link));
}

/** Whether a source may be linked with another that reads a header. */
export function meetsReaderOf(program: Program, source: CodeFile, header: CodeFile): boolean {
  const meets = (unit: CodeFile): boolean => mayMeet(program, unit, source);
  if (!isLinux(program) || isInKernelModule(program, source)) return unitsSeeing(program, header).some(meets);
  // A tool of the kernel has far fewer sources than a header may have readers.
  return linksOf(program, source).some(({ listed }) =>
    listed.some((unit) => isSource(unit) && mayRead(program, unit, header) && meets(unit)),
  );
}

/** Whether the build lists the sources beside this one and leaves it out, and nothing refers to it. */
export function isLeftOut(program: Program, source: CodeFile): boolean {
  const { listed } = program.build;
  return !isReached(program, source) && !listed.has(source.path) && listedFolders(program).has(folderOf(source.path));
}

export const listedFolders = once(({ build }) => new Set([...build.listed.keys()].map(folderOf)));

/** Whether there is more reason to think that two sources are linked together than that nothing says otherwise. */
export function areLinked(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (isLeftOut(program, a) || isLeftOut(program, b) || !mayMeet(program, a, b)) return false;
  const isPlausible = (link: Link): boolean =>
    link.entry
      ? true
      : link.kind === "library"
        ? !program.build.listed.has(a.path) && folderOf(a.path) === folderOf(b.path)
        : link.listed.includes(a) && link.listed.includes(b);
  return linksOf(program, a).some((link) => linksOf(program, b).includes(link) && isPlausible(link));
}

/** Whether code outside the tree may include a header, since a library is built from sources that do. */
export function isLibraryHeader(program: Program, header: CodeFile): boolean {
  const links = unitsSeeing(program, header).flatMap((unit) => linksOf(program, unit));
  return links.some(({ kind }) => kind === "shared") || !links.some(({ entry }) => entry && !isSideline(entry.path));
}

/**
 * Whether a source such as `globals.c` is in a link although no call proves it: the build has no other program that
 * it could be for, and nothing suggests that it is optional.
 */
export function isDataOf(program: Program, source: CodeFile, link: Link): boolean {
  const hasCode = source.declarations.some(
    ({ kind, role, storage, nameId }) =>
      kind === "function" && role === "definition" && storage !== "static" && isReferenced(program, nameId),
  );
  const listing = program.build.listed.get(source.path);
  const isOmitted = listing ? listing.when === "sometimes" : listedFolders(program).has(folderOf(source.path));
  const [only, ...others] = linksOf(program, source);
  return only === link && others.length === 0 && !hasCode && !isOmitted && rivalsOf(program, source).size === 0;
}

export const linksWithEntry = (program: Program): Link[] => rooted(program).filter(({ entry }) => entry);
