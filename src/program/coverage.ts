import { cached, cachedByFile, groupBy, once, remember } from "./cache.js";
import type { CodeFile } from "./file.js";
import { servedBy } from "./include-choice.js";
import { unitsSeeing } from "./includes.js";
import { type Link, linksOf, listedFolders } from "./links.js";
import { and, atMostAnyOf, type Condition, implies, never } from "./logic.js";
import { folderOf } from "./paths.js";
import type { Program } from "./program.js";
import { rivalsOf } from "./providers.js";
import { baseCondition, follow, type Reach, reachOf } from "./reach.js";
import { namesakesOf } from "./variants.js";

/** Whenever `link` holds `user` and `given` holds, the link needs a definition. */
export interface Demand {
  readonly user: CodeFile;
  readonly link: Link;
  readonly given: Condition;
  /** Rules out the sources of boards that do not use the header in question. */
  readonly isPossible: (source: CodeFile) => boolean;
}

/** A source that sees another board's `board.h` is not linked when this one is chosen. */
function possibleWith(program: Program, headers: readonly CodeFile[]): Demand["isPossible"] {
  const others = headers.flatMap((header) => namesakesOf(program, header)).filter((other) => !headers.includes(other));
  const sees = (files: readonly CodeFile[], source: CodeFile): boolean =>
    files.some((file) => unitsSeeing(program, file).includes(source));
  const folders = new Set(others.flatMap(({ path }) => [folderOf(path), servedBy(folderOf(path))]));
  const known = new Map<CodeFile, boolean>();
  const isPossible = (source: CodeFile): boolean =>
    !folders.has(folderOf(source.path)) || sees(headers, source) || !sees(others, source);
  return others.length === 0 ? () => true : (source) => remember(known, source, () => isPossible(source));
}

/** What some uses ask of the links, where the symbol comes from `headers`. */
export function demandsOf(
  program: Program,
  uses: readonly { readonly unit: CodeFile; readonly when: Condition }[],
  headers: readonly CodeFile[] = [],
): Demand[] {
  const isPossible = possibleWith(program, headers);
  return [...groupBy(uses, ({ unit }) => unit)].flatMap(([user, own]) => {
    const when = atMostAnyOf(own.map((use) => use.when));
    return linksOf(program, user)
      .map((link) => ({ user, link, given: and(when, link.when), isPossible }))
      .filter(({ given }) => given !== never);
  });
}

const reachesWithUser = new WeakMap<Reach, Map<CodeFile, Reach>>();

/** What the demand's link must hold, once it holds the user. */
export function reachFor(program: Program, { user, link, given }: Demand): Reach {
  const base = reachOf(program, link, given);
  if (base.sure.has(user) || !implies(given, baseCondition(program, user))) return base;
  const folder = folderOf(user.path);
  const port = link.entry && folderOf(link.entry.path) !== folder ? folder : undefined;
  return remember(
    remember(reachesWithUser, base, () => new Map()),
    user,
    () => follow(program, link, given, [[user]], base, port),
  );
}

const choicesByOption = new WeakMap<Reach, Map<CodeFile, Reach["choices"][number][]>>();

function indexChoices({ choices }: Reach): Map<CodeFile, Reach["choices"][number][]> {
  const index = new Map<CodeFile, Reach["choices"][number][]>();
  for (const choice of choices) for (const option of choice) remember(index, option, () => []).push(choice);
  return index;
}

/** Whether a reach has an owner for sure, or a choice that leaves nothing but owners. */
function holdsOwner({ isPossible }: Demand, reach: Reach, owners: readonly CodeFile[]): boolean {
  for (const owner of owners) if (reach.sure.has(owner)) return true;
  if (reach.choices.length === 0) return false;
  const index = choicesByOption.get(reach) ?? remember(choicesByOption, reach, () => indexChoices(reach));
  for (const owner of owners) {
    const choices = index.get(owner);
    if (!choices || !isPossible(owner)) continue;
    if (choices.some((choice) => choice.every((option) => owners.includes(option) || !isPossible(option)))) return true;
  }
  return false;
}

const reachesOfOption = new WeakMap<Link, Map<Condition, Map<CodeFile, Reach>>>();

/** The same, or a choice whose every option leads to that. */
function leadsToOwner(program: Program, demand: Demand, reach: Reach, owners: readonly CodeFile[]): boolean {
  if (holdsOwner(demand, reach, owners)) return true;
  const { link, given, isPossible } = demand;
  const known = remember(
    remember(reachesOfOption, link, () => new Map()),
    given,
    () => new Map<CodeFile, Reach>(),
  );
  const isFine = (option: CodeFile): boolean => {
    if (owners.includes(option) || !isPossible(option)) return true;
    if (!known.has(option)) known.set(option, follow(program, link, given, [[option]]));
    return holdsOwner(demand, known.get(option)!, owners);
  };
  return reach.choices.some((choice) => choice.every(isFine) && choice.some(isPossible));
}

/** Whether references or the build prove that the demand's link holds one of the owners. */
export const isProven = (program: Program, demand: Demand, owners: readonly CodeFile[]): boolean =>
  holdsOwner(demand, reachOf(program, demand.link, demand.given), owners) ||
  leadsToOwner(program, demand, reachFor(program, demand), owners);

/** The linker takes any member of an archive that another member refers to. */
function sharesArchive(program: Program, { user, link, given }: Demand, owners: readonly CodeFile[]): boolean {
  const archives = archivesOf(program, user);
  if (archives.length === 0) return false;
  const isShared = (owner: CodeFile): boolean =>
    link.members.has(owner) &&
    implies(given, baseCondition(program, owner)) &&
    archives.every(({ listed }) => listed.includes(owner));
  return owners.some(isShared) && !link.listed.includes(user);
}

const archivesOf = cachedByFile((program, source) => linksOf(program, source).filter(({ kind }) => kind === "archive"));

/** Folders that hold a source with a rival elsewhere, and so belong to one port. */
export const isPortFolder = cached((program, folder: string) =>
  (sourcesByFolder(program).get(folder) ?? []).some((source) =>
    [...rivalsOf(program, source)].some(({ path }) => folderOf(path) !== folder),
  ),
);

export const sourcesByFolder = once((program) => groupBy(program.sources, ({ path }) => folderOf(path)));

/** Sources that no program holds are one library, unless a build file hints at anything else. */
function sharesLibrary(program: Program, { user, link, given }: Demand, owners: readonly CodeFile[]): boolean {
  const { listed, exact, compilations } = program.build;
  const isAlwaysThere = (owner: CodeFile): boolean => {
    if (!linksOf(program, owner).includes(link) || !implies(given, baseCondition(program, owner))) return false;
    const [ours, theirs] = [listed.get(user.path), listed.get(owner.path)];
    if (exact) return compilations.has(owner.path);
    if (!ours && !theirs) return !listedFolders(program).has(folderOf(owner.path));
    return theirs?.when === "always" && ours?.when === "always" && ours.origin === theirs.origin;
  };
  return owners.some((owner) => {
    if (owner.role !== "source" || !isAlwaysThere(owner)) return false;
    const rivals = [...rivalsOf(program, owner)].filter((rival) => linksOf(program, rival).includes(link));
    if (rivals.length > 0) return rivals.every((rival) => owners.includes(rival));
    return folderOf(owner.path) === folderOf(user.path) || !isPortFolder(program, folderOf(owner.path));
  });
}

/** Whether the demand's link holds at least one of the owners. */
export function isMet(program: Program, demand: Demand, owners: readonly CodeFile[]): boolean {
  if (owners.length === 0) return false;
  if (owners.includes(demand.user) && implies(demand.given, baseCondition(program, demand.user))) return true;
  if (demand.link.kind === "library" && sharesLibrary(program, demand, owners)) return true;
  return isProven(program, demand, owners) || sharesArchive(program, demand, owners);
}
