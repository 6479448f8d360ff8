import { cached, cachedByFile, once, remember } from "./cache.js";
import { conditionOf, conditionOfArm } from "./conditions.js";
import { definersOf } from "./definers.js";
import type { CodeFile } from "./file.js";
import { isSameUnit } from "./includes.js";
import { isKernel, isLinux } from "./kernel.js";
import { always, atLeastAnyOf, type Condition, implies } from "./logic.js";
import { entryPoints, type Need, needsOf } from "./needs.js";
import { folderOf, isSideline, sharedDepth, sideFolder } from "./paths.js";
import type { Program } from "./program.js";
import { baseArmOf, rivalsOf } from "./providers.js";
import { isForOtherVariant } from "./variants.js";

/** Where a link starts from. */
export interface Origin {
  /** The source with its entry point. */
  readonly entry: CodeFile | undefined;
  /** Sources that the build puts in it in every configuration. */
  readonly listed: readonly CodeFile[];
  /** All that the build can put in it, if that is known. */
  readonly allowed: ReadonlySet<CodeFile> | undefined;
}

/** What a link must hold: all of `sure`, and one source from each of `choices`. */
export interface Reach {
  readonly sure: ReadonlySet<CodeFile>;
  readonly choices: readonly (readonly CodeFile[])[];
}

/** Each source with an entry point, and when it has one. */
export const entrySources = once((program): ReadonlyMap<CodeFile, Condition> => {
  const conditions = new Map<CodeFile, Condition>();
  for (const entry of entryPoints(program)) {
    conditions.set(entry.file, atLeastAnyOf([conditions.get(entry.file) ?? 0, conditionOf(program, entry)]));
  }
  // A test harness gives each of its includers a `main`.
  for (const main of program.named("main")) {
    if (main.file.role !== "header" || main.kind !== "function" || main.role !== "definition" || main.scope) continue;
    for (const { unit, when } of definersOf(program, main)) if (!conditions.has(unit)) conditions.set(unit, when);
  }
  return conditions;
});

export const baseCondition = cachedByFile((program, source: CodeFile): Condition =>
  conditionOfArm(program, source, baseArmOf(program, source)),
);

/** Whether a source has an entry point whenever it has anything, and so is in no other program. */
export const isAlwaysEntry = cachedByFile((program, source: CodeFile): boolean => {
  const when = entrySources(program).get(source);
  return when !== undefined && implies(baseCondition(program, source), when);
});

const builtSources = once(
  ({ build }) => new Set(build.links.flatMap(({ sources, optionalSources }) => [...sources, ...optionalSources])),
);

/** Whether some link of the build holds a source. One that none holds may belong to a build that we cannot read. */
const isInKnownLink = (program: Program, source: CodeFile): boolean => builtSources(program).has(source.path);

const depthOfNearestEntry = cached((program, source: CodeFile) =>
  [...entrySources(program).keys()].reduce((depth, entry) => Math.max(depth, sharedDepth(entry.path, source.path)), 0),
);

const liveOptions = new WeakMap<Origin, Map<readonly CodeFile[], readonly CodeFile[]>>();

/** Those of a name's providers that this link can hold. */
function optionsFor(program: Program, origin: Origin, providers: readonly CodeFile[]): readonly CodeFile[] {
  return remember(
    remember(liveOptions, origin, () => new Map()),
    providers,
    () => {
      const { entry, allowed } = origin;
      const prefer = (options: CodeFile[], test: (option: CodeFile) => boolean): CodeFile[] => {
        const preferred = options.length > 1 ? options.filter(test) : options;
        return preferred.length > 0 ? preferred : options;
      };
      let options = providers.filter(
        (source) => !entry || !isAlwaysEntry(program, source) || isSameUnit(program, entry, source),
      );
      if (allowed) options = options.filter((source) => allowed.has(source) || !isInKnownLink(program, source));
      if (!entry) return options;
      // A test's stand-in is no provider for the product.
      const isOurs = (source: CodeFile): boolean => allowed?.has(source) ?? false;
      if (!isSideline(entry.path)) options = prefer(options, (source) => isOurs(source) || !sideFolder(source.path));
      options = prefer(options, (source) => !isForOtherVariant(program, source, entry));
      return prefer(
        options,
        (source) => isOurs(source) || depthOfNearestEntry(program, source) <= sharedDepth(entry.path, source.path),
      );
    },
  );
}

/** Drops the options that cannot be linked with what is already there. If none can, the link has a conflict. */
function withoutRivals(
  program: Program,
  options: readonly CodeFile[],
  sure: ReadonlySet<CodeFile>,
): readonly CodeFile[] {
  const fitting = options.filter((option) => !hasRivalIn(program, option, sure));
  return fitting.length > 0 ? fitting : options;
}

export function hasRivalIn(program: Program, source: CodeFile, sources: ReadonlySet<CodeFile>): boolean {
  const rivals = rivalsOf(program, source);
  const [few, many] = rivals.size < sources.size ? [rivals, sources] : [sources, rivals];
  for (const other of few) if (many.has(other)) return true;
  return false;
}

/** What a kernel's module holds is what Kbuild lists. */
const needsIn = (program: Program, { entry }: Origin, source: CodeFile): readonly Need[] =>
  isLinux(program) || (isKernel(program) && !entry) ? [] : needsOf(program, source);

/** Follows the needs that `given` makes certain. `port` is a folder whose sources win any choice that they are in. */
export function follow(
  program: Program,
  origin: Origin,
  given: Condition,
  start: readonly (readonly CodeFile[])[],
  known: Reach = { sure: new Set(), choices: [] },
  port?: string,
): Reach {
  const sure = new Set(known.sure);
  const met = new Set<readonly CodeFile[]>();
  let open = [...start, ...known.choices];
  for (let size = -1; size < sure.size;) {
    size = sure.size;
    const undecided: (readonly CodeFile[])[] = [];
    for (const choice of open) {
      if (choice.length === 0 || choice.some((option) => sure.has(option))) continue;
      let options = choice.length > 1 ? withoutRivals(program, choice, sure) : choice;
      const inPort = port === undefined ? [] : options.filter(({ path }) => folderOf(path) === port);
      if (inPort.length === 1) options = inPort;
      if (options.length > 1) {
        undecided.push(options);
        continue;
      }
      sure.add(options[0]!);
      for (const { sources, when } of needsIn(program, origin, options[0]!)) {
        if (met.has(sources) || !implies(given, when)) continue;
        met.add(sources);
        open.push(optionsFor(program, origin, sources));
      }
    }
    open = undecided;
  }
  return { sure, choices: open };
}

const reaches = new WeakMap<Origin, Map<Condition, Reach>>();

/** What a link must hold whenever `given` holds. */
export function reachOf(program: Program, origin: Origin, given: Condition): Reach {
  return remember(
    remember(reaches, origin, () => new Map()),
    given,
    () => {
      // The build that we read may be one board's. Another's would swap a listed source for a rival of it.
      const withStandIns = (source: CodeFile): CodeFile[] => [
        source,
        ...optionsFor(program, origin, [source, ...rivalsOf(program, source)]).filter(
          (rival) => rival !== source && !isInKnownLink(program, rival),
        ),
      ];
      const active = origin.listed.filter((source) => implies(given, baseCondition(program, source)));
      if (isLinux(program)) return { sure: new Set(origin.entry ? [origin.entry, ...active] : active), choices: [] };
      return follow(program, origin, given, [...(origin.entry ? [[origin.entry]] : []), ...active.map(withStandIns)]);
    },
  );
}

/** Every source that a link may hold because something in it refers to that source. */
export function mayHold(program: Program, origin: Origin, listed: readonly CodeFile[]): Set<CodeFile> {
  const { sure, choices } = reachOf(program, origin, always);
  const members = new Set([...sure, ...choices.flat(), ...listed]);
  const needsOtherProgram = (source: CodeFile): boolean =>
    needsIn(program, origin, source).some(
      ({ sources, when }) =>
        when === always &&
        sources.every((other) => isAlwaysEntry(program, other)) &&
        optionsFor(program, origin, sources).length === 0,
    );
  // A test may well be built with a stand-in for a header.
  const isForeign = (source: CodeFile): boolean =>
    origin.entry !== undefined && !sideFolder(origin.entry.path) && isForOtherVariant(program, source, origin.entry);
  const met = new Set<readonly CodeFile[]>();
  for (const member of members) {
    for (const { sources } of needsIn(program, origin, member)) {
      if (met.has(sources)) continue;
      met.add(sources);
      const options = optionsFor(program, origin, sources);
      if (options.some((option) => sure.has(option))) continue;
      for (const option of withoutRivals(program, options, sure))
        if (!members.has(option) && !isForeign(option) && !needsOtherProgram(option)) members.add(option);
    }
  }
  return members;
}
