// Sources that other files include.
import { isExclusive } from "./collisions.js";
import { type CodeFile, type Declaration } from "./file.js";
import { edgesInto, readWithout, unitsSeeing } from "./includes.js";
import { isSideline } from "./paths.js";
import type { Program } from "./program.js";
import { groupBy, once } from "./cache.js";
import { isSymbol } from "./symbols.js";
import type { Include } from "../syntax/facts.js";

/** An `#include` of a source that the build also compiles, into the same link. */
export interface Inclusion {
  readonly file: CodeFile;
  readonly include: Include;
  readonly source: CodeFile;
  /** The translation units that read the include. */
  readonly units: readonly CodeFile[];
  /** One of those that is built without the source's own object, and so needs its text. */
  readonly dependent: CodeFile | undefined;
}

const linksBySource = once(({ build }) =>
  groupBy(
    build.links.flatMap((link) => [...link.sources, ...link.optionalSources].map((path) => ({ path, link }))),
    ({ path }) => path,
  ),
);

/** For each link of a unit, whether it surely holds the source's object too. */
function linkedWith(program: Program, unit: CodeFile, source: CodeFile): boolean[] {
  const { exact, compilations, links } = program.build;
  const own = linksBySource(program).get(unit.path) ?? [];
  if (own.length > 0) return own.map(({ link }) => link.sources.includes(source.path));
  // A compilation database names no links. With one entry point, there is one.
  if (!exact || links.length > 0 || !compilations.has(unit.path)) return [];
  const mains = program.named("main").filter(({ file, role }) => role === "definition" && compilations.has(file.path));
  return [compilations.has(source.path) && mains.length === 1 && !isSideline(unit.path)];
}

/** Every include that makes a link define a source's symbols twice. Unity builds and tests of a source make none. */
export function* doubleInclusions(program: Program): Iterable<Inclusion> {
  for (const source of program.sources) {
    for (const { from: file, include, targets } of edgesInto(program, source)) {
      if (include.start === include.end || targets.length > 1 || file === source || !file.syntax) continue;
      // What the includer renames or switches is another symbol there.
      const set = program.macrosIn(file).filter(({ start }) => start < include.start);
      const isDoubled = (one: Declaration): boolean =>
        isSymbol(one) &&
        isExclusive(program, one) &&
        !set.some(({ name }) => name === one.name) &&
        !(one.statement.form === "macro" && set.length > 0) &&
        !(one.statement.arm && set.length > 0);
      const isInNamespace = file.facts.blocks.some(
        ({ kind, start, end }) => kind === "namespace" && start < include.start && include.start < end,
      );
      if (!include.atFileScope || isInNamespace || !source.declarations.some(isDoubled)) continue;
      const units = unitsSeeing(program, file).filter((unit) => unit !== source);
      if (!units.some((unit) => linkedWith(program, unit, source).includes(true))) continue;
      const dependent = units.find((unit) => linkedWith(program, unit, source).includes(false));
      yield { file, include, source, units, dependent };
    }
  }
}

/** The files that the units of an inclusion read, other than through the included source. */
export function filesAround(program: Program, { units, source }: Inclusion): CodeFile[] {
  return [...new Set(units.flatMap((unit) => [...readWithout(program, unit, source)]))];
}
