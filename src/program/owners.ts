import { canOwn, type OwnerCandidate } from "./candidates.js";
import { type Demand, isMet, isProven, reachFor } from "./coverage.js";
import type { CodeFile } from "./file.js";
import { isSameUnit } from "./includes.js";
import { areBothNeeded, linksOf, mayMeet } from "./links.js";
import { folderOf } from "./paths.js";
import type { Program } from "./program.js";
import { rivalsOf } from "./providers.js";

/** Every link that uses a symbol must get exactly one definition of it. */
export interface OwnerProblem {
  /** What the definitions that stay do not meet. */
  readonly demands: readonly Demand[];
  /** The sources that keep a definition. */
  readonly fixed: readonly CodeFile[];
  readonly candidates: readonly OwnerCandidate[];
  /** The linker used to merge its copies. */
  readonly isTentative?: boolean;
  /** Whether the definition can be written in a source. */
  readonly accepts: (source: CodeFile) => boolean;
}

/** Whether no link holds both, with more proof than that neither refers to the other. */
function areExclusive(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (isSameUnit(program, a, b) || mayMeet(program, a, b)) return false;
  if (rivalsOf(program, a).has(b)) return true;
  const links = [...linksOf(program, a), ...linksOf(program, b)];
  if (links.some(({ kind }) => kind === "stray")) return false;
  return folderOf(a.path) !== folderOf(b.path) || links.every(({ allowed, kind }) => allowed || kind === "plugin");
}

const fitsBeside = (program: Program, fixed: readonly CodeFile[], source: CodeFile): boolean =>
  fixed.every((other) => !isSameUnit(program, source, other) && !mayMeet(program, source, other));

function single(program: Program, problem: OwnerProblem, sources: readonly CodeFile[]): CodeFile[] | undefined {
  const { demands, fixed, accepts } = problem;
  // A reference to an archive's member drags all of it in, so one that every user needs anyway comes first.
  const hasArchive = demands.some(({ link }) => link.kind === "archive");
  const isNeeded = (source: CodeFile): boolean =>
    demands.every(
      (demand) => demand.user === source || isProven(program, { ...demand, link: unlisted(demand) }, [source]),
    );
  const serves = (source: CodeFile): boolean =>
    fitsBeside(program, fixed, source) &&
    demands.every((demand) => isMet(program, demand, [...fixed, source])) &&
    accepts(source);
  const owner =
    (hasArchive ? sources.find((source) => isNeeded(source) && serves(source)) : undefined) ?? sources.find(serves);
  return owner && [owner];
}

const bareLinks = new WeakMap<Demand["link"], Demand["link"]>();

function unlisted({ link }: Demand): Demand["link"] {
  if (link.kind !== "archive") return link;
  if (!bareLinks.has(link)) bareLinks.set(link, { ...link, listed: [] });
  return bareLinks.get(link)!;
}

/** One owner for each program or port, chosen greedily by how many demands each meets. */
function several(
  program: Program,
  problem: OwnerProblem,
  sources: readonly CodeFile[],
  seeds: readonly CodeFile[] = [],
  areApart = areExclusive,
): CodeFile[] | undefined {
  const { fixed, accepts } = problem;
  const allowed = new Set(sources);
  const owners: CodeFile[] = [];
  const fits = (source: CodeFile, group: readonly CodeFile[]): boolean =>
    owners.includes(source) ||
    (allowed.has(source) &&
      (areApart !== areExclusive || fitsBeside(program, fixed, source)) &&
      [...owners, ...group, ...(areApart === areExclusive ? [] : fixed)].every(
        (other) => other === source || areApart(program, source, other),
      ));

  for (const seed of seeds) if (fits(seed, []) && accepts(seed)) owners.push(seed);
  let open = problem.demands.filter((demand) => !isMet(program, demand, [...fixed, ...owners]));
  while (open.length > 0) {
    const demand = open[0]!;
    const ports = reachFor(program, demand).choices.map((choice) => choice.filter(demand.isPossible));
    const rivals =
      demand.link.kind === "library" ? sources.map((source) => [source, ...rivalsOf(program, source)]) : [];
    const groups = [...sources.map((source) => [source]), ...ports, ...rivals]
      .map((group) => group.filter((source) => !fixed.includes(source)))
      .filter((group) => group.every((source) => fits(source, group)))
      .filter((group) => isMet(program, demand, [...fixed, ...owners, ...group]))
      .map((group) => {
        const all = [...fixed, ...owners, ...group];
        return { group, left: open.filter((other) => !isMet(program, other, all)) };
      })
      .sort((a, b) => a.left.length - b.left.length || a.group.length - b.group.length);
    // An owner that meets a link still to be served would leave that link no room for its own.
    const leavesRoom = ({ group, left }: (typeof groups)[number]): boolean =>
      !group.some((source) =>
        left.some(
          ({ user, link }) =>
            link !== demand.link && linksOf(program, source).includes(link) && !rivalsOf(program, source).has(user),
        ),
      );
    const isTaken = ({ group }: (typeof groups)[number]): boolean => group.every(accepts);
    const best = groups.filter(leavesRoom).find(isTaken) ?? groups.find(isTaken);
    if (!best) return undefined;
    owners.push(...best.group.filter((source) => !owners.includes(source)));
    open = best.left;
  }
  const isSpare = (owner: CodeFile, all: readonly CodeFile[]): boolean =>
    all.length > 1 &&
    problem.demands.every((demand) => isMet(program, demand, [...fixed, ...all.filter((other) => other !== owner)]));
  return owners.reduceRight(
    (all, owner) => (isSpare(owner, all) ? all.filter((other) => other !== owner) : all),
    owners,
  );
}

/** Whether only a link that is not described in full could hold both, and it need not. */
function areNotSurelyTogether(program: Program, a: CodeFile, b: CodeFile): boolean {
  if (isSameUnit(program, a, b)) return false;
  const areBothAllowed = linksOf(program, a).some(({ allowed }) => allowed?.has(a) && allowed.has(b));
  return !mayMeet(program, a, b) || !(areBothAllowed || areBothNeeded(program, a, b));
}

/** Sources that are sure to be linked although they have nothing to do with the header: a last resort. */
function outsiders(program: Program, { demands }: OwnerProblem): CodeFile[] {
  const choices = new Set<readonly CodeFile[]>();
  for (const demand of demands) {
    if (demand.link.entry) choices.add([demand.link.entry]);
    for (const choice of reachFor(program, demand).choices) choices.add(choice);
  }
  const sources = new Set<CodeFile>();
  for (const choice of choices) for (const source of choice) sources.add(source);
  return [...sources].filter((source) => canOwn(program, source));
}

/** The sources that are to define a symbol, or nothing if no choice gives every link exactly one definition. */
export function chooseOwners(
  program: Program,
  problem: OwnerProblem,
  mayUseOutsiders: boolean,
): CodeFile[] | undefined {
  const likely = problem.candidates.map(({ source }) => source);
  const stems = problem.candidates
    .filter(({ merit }) => merit === "shares the header's stem")
    .map(({ source }) => source);
  const modules = [...new Set(stems.flatMap((source) => [source, ...rivalsOf(program, source)]))];
  const found =
    single(program, problem, likely) ??
    (modules.length > 0 ? several(program, problem, likely, modules) : undefined) ??
    several(program, problem, likely);
  if (found || !mayUseOutsiders) return found;
  const all = [...new Set([...likely, ...outsiders(program, problem)])];
  const entries = all.filter((source) => problem.demands.some(({ link }) => link.entry === source));
  const exact = single(program, problem, all) ?? several(program, problem, all) ?? several(program, problem, entries);
  // A build that took a tentative definition from each includer takes one too many as well, so that much can be risked.
  const isMerged = problem.isTentative && problem.demands.some(({ link }) => link.allowed);
  return exact ?? (isMerged ? several(program, problem, all, modules, areNotSurelyTogether) : undefined);
}
