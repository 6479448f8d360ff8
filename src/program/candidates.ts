import type { Statement } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { groupBy, once } from "./cache.js";
import { byPath, type CodeFile, type Declaration, isSource } from "./file.js";
import { edgesInto, unitsSeeing } from "./includes.js";
import { isReached } from "./links.js";
import { isSideline, sharedDepth, stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { isLinkedOnce, providersOf, sourceDefinitionsOf } from "./providers.js";
import { entrySources } from "./reach.js";
import { isSymbol } from "./symbols.js";
import type { Use } from "./uses.js";

/** Why a source is a likely owner, the best reason first. */
export const merits = [
  "defines it",
  "shares the header's stem",
  "defines its neighbours",
  "writes it",
  "uses it",
  "sees the header",
  "is linked",
] as const;

export interface OwnerCandidate {
  readonly source: CodeFile;
  readonly merit: (typeof merits)[number];
}

const mostNeighbours = 40;

/** The sources that define the functions declared around a statement, the nearest first. */
function neighbours(program: Program, { file, statement }: Declaration): CodeFile[] {
  const { statements } = file.facts;
  const index = indexFrom(statements, statement.start);
  const near: { statement: Statement; distance: number }[] = [];
  for (const step of [1, -1]) {
    for (let i = index + step, distance = 0; statements[i] && Math.abs(i - index) < mostNeighbours; i += step) {
      const [above, below] = step > 0 ? [statements[i - 1]!, statements[i]!] : [statements[i]!, statements[i + 1]!];
      // A blank line parts two groups far more than a line end does.
      distance += /\n\s*\n/.test(file.text.slice(above.end, below.start)) ? mostNeighbours : 1;
      near.push({ statement: statements[i]!, distance });
    }
  }
  return near
    .sort((a, b) => a.distance - b.distance)
    .flatMap((neighbour) => neighbour.statement.declarations)
    .filter(({ kind, role }) => kind === "function" && role === "declaration")
    .flatMap(({ nameId }) => providersOf(program, nameId)?.sources ?? []);
}

const sourcesByStem = once((program) => groupBy(program.sources, ({ path }) => stemOf(path)));

/** Whether a source can take a definition at all. One that is included must not be included twice in a link. */
export function canOwn(program: Program, source: CodeFile): boolean {
  if (!isSource(source) || source.readOnly || source.flavour !== "c") return false;
  return edgesInto(program, source).length === 0 || isLinkedOnce(program, source);
}

/** The sources that a maintainer would think of for a header's definitions, the likeliest first. */
export function candidatesFor(
  program: Program,
  definitions: readonly Declaration[],
  uses: readonly Use[],
): OwnerCandidate[] {
  const [first] = definitions as [Declaration];
  const seeing = new Set(definitions.flatMap(({ file }) => unitsSeeing(program, file)));
  const found = new Map<CodeFile, OwnerCandidate>();
  const add = (merit: OwnerCandidate["merit"], sources: Iterable<CodeFile>): void => {
    for (const source of sources)
      if (!found.has(source) && canOwn(program, source)) found.set(source, { source, merit });
  };
  const nearness = (source: CodeFile): number => sharedDepth(source.path, first.file.path);
  const isEntry = (source: CodeFile): number => Number(entrySources(program).has(source));
  const ranked = (sources: readonly CodeFile[]): CodeFile[] => {
    const counts = new Map<CodeFile, number>();
    for (const source of sources) counts.set(source, (counts.get(source) ?? 0) + 1);
    return [...counts.keys()].sort(
      (a, b) => counts.get(b)! - counts.get(a)! || nearness(b) - nearness(a) || isEntry(a) - isEntry(b) || byPath(a, b),
    );
  };
  const isWrite = ({ spelled }: Use): boolean => ["write", "update"].includes(spelled?.occurrence.access ?? "");
  const stems = definitions.flatMap(({ file }) => sourcesByStem(program).get(stemOf(file.path)) ?? []);
  const declaresForIt = (source: CodeFile): boolean =>
    first.file.declarations.some(
      (other) => isSymbol(other) && providersOf(program, other.nameId)?.sources.includes(source),
    );

  add(
    "defines it",
    sourceDefinitionsOf(program, first)
      .map(({ file }) => file)
      .filter((file) => seeing.has(file)),
  );
  add(
    "shares the header's stem",
    ranked(stems).filter((source) => seeing.has(source) || declaresForIt(source)),
  );
  add(
    "defines its neighbours",
    neighbours(program, first).filter((source) => seeing.has(source)),
  );
  add("writes it", ranked(uses.filter(isWrite).map(({ unit }) => unit)));
  add("uses it", ranked(uses.map(({ unit }) => unit)));
  add("sees the header", ranked([...seeing]));

  const hasPrograms = entrySources(program).size > 0;
  const isPoor = ({ source }: OwnerCandidate): number =>
    Number(hasPrograms && !isReached(program, source)) +
    Number(isSideline(source.path) && !isSideline(first.file.path)) * 2;
  return [...found.values()].sort((a, b) => isPoor(a) - isPoor(b));
}
