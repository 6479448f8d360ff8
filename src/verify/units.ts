import type { BuildFacts, Compilation } from "../build/facts.js";
import { folderOf, sharedDepth } from "../program/paths.js";

/** One source, as one command compiles it. */
export interface Unit {
  readonly source: string;
  readonly command: NonNullable<Compilation["command"]>;
  /** For a new source, the unit whose command it borrows. */
  readonly model?: Unit;
}

export function unitsOf({ compilations }: BuildFacts): Unit[] {
  return [...compilations.values()]
    .flat()
    .flatMap(({ source, command }) =>
      command && !/\.(?:yy?|ll?|ypp|lpp)$/i.test(source) ? [{ source, command }] : [],
    );
}

const isC = (source: string): boolean => source.endsWith(".c");

/** The build does not know a new source, so it is compiled as the nearest affected one of its language is. */
export function modelFor(source: string, affected: readonly Unit[]): Unit | undefined {
  const merit = (unit: Unit): number =>
    (isC(unit.source) === isC(source) ? 1000 : 0) +
    2 * sharedDepth(unit.source, source) +
    (folderOf(unit.source) === folderOf(source) ? 1 : 0);
  return affected.toSorted((a, b) => merit(b) - merit(a))[0];
}

/** Of several commands for one source, the one most like another unit's. */
export function nearest(options: readonly Unit[], anchor: Unit): Unit {
  if (options.length === 1) return options[0]!;
  const wordsOf = ({ command }: Unit): Set<string> =>
    new Set([command.folder, ...command.arguments.map((word) => word.replace(/(?<=\/)[^/]*\.(?:o|obj|d)$/, ""))]);
  const wanted = wordsOf(anchor);
  const likeness = (unit: Unit): number =>
    [...wordsOf(unit)].reduce((sum, word) => sum + (wanted.has(word) ? 1 : -1), 0);
  return options.reduce((best, unit) => (likeness(unit) > likeness(best) ? unit : best));
}
