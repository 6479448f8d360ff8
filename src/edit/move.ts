import { arduinoLibraryOf } from "../program/arduino.js";
import { remember } from "../program/cache.js";
import { candidatesFor, canOwn, type OwnerCandidate } from "../program/candidates.js";
import { isMet } from "../program/coverage.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { statedOwnerOf, unmetDemands } from "../program/demands.js";
import { byPlace, type CodeFile, type Declaration } from "../program/file.js";
import { isSketch } from "../program/includes.js";
import { chooseOwners } from "../program/owners.js";
import { folderOf, isSideline } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { rivalsOf } from "../program/providers.js";
import { isAlwaysEntry } from "../program/reach.js";
import { maySeeHeader } from "../program/sight.js";
import { isExternal, qualifiedName } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { turnIntoDeclaration } from "./declaration.js";
import { define, type DefineOptions } from "./define.js";
import type { Proposal } from "./edit.js";
import { newSourceFor, sourceAt } from "./new-files.js";

/** What bears on the choice of owners. */
export interface OwnerOptions extends DefineOptions {
  /** Definitions in sources that stay, and serve the links that hold them. */
  readonly staying?: readonly Declaration[] | undefined;
  /** Only a source that belongs with the header will do, since there is a better way than to burden a mere user. */
  readonly onlyRelated?: boolean | undefined;
  /** Sources to try first. */
  readonly prefer?: readonly CodeFile[] | undefined;
  /** A further test that an owner must pass. */
  readonly accepts?: ((source: CodeFile) => boolean) | undefined;
}

const related: readonly OwnerCandidate["merit"][] = [
  "defines it",
  "shares the header's stem",
  "defines its neighbours",
];

/**
 * The sources that are to hold some definitions of a header, which move together, so that every link that uses one
 * gets exactly one. It is empty if the definitions that stay are enough, and a new file only as a last resort.
 */
export function ownersFor(
  program: Program,
  definitions: readonly Declaration[],
  options: OwnerOptions = {},
): CodeFile[] {
  const { staying = [], prefer = [], alternatives } = options;
  const [first] = definitions as [Declaration];
  const choose = `Choose one that is: --owner ${qualifiedName(first)}=FILE.`;
  const fixed = [...new Set(staying.map(({ file }) => file))];
  const all = unmetDemands(program, definitions, staying, alternatives);
  // Nothing is known of how a test without `main` is linked, so it does not hold up the repair of a link.
  const placed = all.filter(({ link }) => link.kind !== "stray" || !isExternal(program, first));
  const demands = placed.length > 0 || fixed.length > 0 ? placed : all;
  if (demands.length === 0 && fixed.length > 0) return [];

  const chosen =
    definitions.map((one) => statedOwnerOf(program, one)).find(Boolean) ??
    (fixed.length ? undefined : program.choices.into);
  const choice = chosen === undefined ? undefined : sourceAt(program, chosen);
  if (choice && fixed.includes(choice)) return [];
  // A program's `main` or a port cannot serve the others, which then get owners of their own.
  const servesSome =
    choice && !choice.created && (isAlwaysEntry(program, choice) || rivalsOf(program, choice).size > 0);
  const unserved = servesSome ? demands.filter((demand) => !isMet(program, demand, [...fixed, choice])) : [];
  if (choice && unserved.length === 0) return [choice];

  let refusal: Declined | undefined;
  const verdicts = new Map<CodeFile, boolean>();
  const accepts = (source: CodeFile): boolean => {
    if (!verdicts.has(source)) {
      const result = attempt(() => definitions.map((definition) => define(program, definition, source, options)));
      if (result instanceof Declined && (source.created || maySeeHeader(program, source, first.file)))
        refusal ??= result;
      verdicts.set(source, !(result instanceof Declined) && (options.accepts?.(source) ?? true));
    }
    return verdicts.get(source)!;
  };
  const uses = definitions.flatMap((definition) => usesOfSymbol(program, definition));
  const isRelated = ({ merit, source }: OwnerCandidate): boolean =>
    related.includes(merit) && (!isSideline(source.path) || isSideline(first.file.path));
  const candidates = [
    ...prefer.filter((source) => canOwn(program, source)).map((source) => ({ source, merit: "defines it" as const })),
    ...candidatesFor(program, definitions, uses).filter((one) => !options.onlyRelated || isRelated(one)),
  ];
  if (choice) {
    const rest = { demands: unserved, fixed: [...fixed, choice], candidates, accepts };
    return [choice, ...(chooseOwners(program, rest, true) ?? [])];
  }
  // Arduino builds every source of a library, and sketches that we cannot see rely on it.
  const library = fixed.length > 0 ? undefined : arduinoLibraryOf(program, first.file);
  if (library !== undefined) {
    const own = candidates.map(({ source }) => source).filter((one) => arduinoLibraryOf(program, one) === library);
    const fresh = options.onlyRelated ? undefined : newSourceFor(program, first.file);
    const owner = [...own, ...(fresh ? [fresh] : [])].find(accepts);
    if (owner) return [owner];
  }
  const isTentative = definitions.every(
    (one) => one.role === "tentative" && one.file.language === "c" && isExternal(program, one),
  );
  const problem = { demands, fixed, candidates, accepts, isTentative };
  const found =
    (all.length > demands.length ? chooseOwners(program, { ...problem, demands: all }, false) : undefined) ??
    chooseOwners(program, problem, !options.onlyRelated);
  if (found) return found;

  if (fixed.length > 0) {
    const doubt = `${fixed[0]!.path} defines it too, and may not be linked with ${demands[0]!.user.path}`;
    const flag = `--owner ${qualifiedName(first)}=${fixed[0]!.path}`;
    decline(doubt, `If it always is, say so: ${flag}. If not, give --owner a source that is.`);
  }
  const cause = refusal ?? new Declined("no source is linked wherever it is used", choose);
  const fresh = options.onlyRelated ? undefined : newSourceFor(program, first.file);
  if (fresh && accepts(fresh)) return [fresh];
  const likeliest = candidates.find((one) => isRelated(one) && accepts(one.source))?.source.path;
  if (likeliest === undefined) throw cause;
  const flag = `--owner ${qualifiedName(first)}=${likeliest}`;
  return decline(cause.reason, `If ${likeliest} is linked wherever it is used, say so: ${flag}.`);
}

/** Each member of a group asks for the same owners: any, or only related ones. */
const ownersOfGroup = [0, 1].map(() => new WeakMap<object, CodeFile[] | Declined>());

/**
 * Leaves declarations where some definitions of a header are, and gives them to the owners that `ownersFor` picks.
 * Those in `along` are only to have the same owners.
 */
export function moveToOwners(
  program: Program,
  definitions: readonly Declaration[],
  options: OwnerOptions & { readonly along?: readonly Declaration[] } = {},
): Proposal {
  const declarations = definitions.flatMap((definition) => turnIntoDeclaration(program, definition));
  const all = [...new Set([...definitions, ...(options.along ?? [])])].sort(byPlace);
  const choose = (): CodeFile[] | Declined => attempt(() => ownersFor(program, all, options));
  const isShared = all.length === options.along?.length && !options.staying?.length && !options.alternatives?.length;
  const known = isShared ? ownersOfGroup[Number(options.onlyRelated ?? false)]! : new WeakMap();
  const together =
    all.length > definitions.length
      ? remember<object, CodeFile[] | Declined>(known, options.along!, choose)
      : undefined;
  const owners = together && !(together instanceof Declined) ? together : ownersFor(program, definitions, options);
  const edits = [
    ...declarations,
    ...owners.flatMap((owner) => definitions.flatMap((one) => define(program, one, owner, options))),
  ];

  const { owners: named, into } = program.choices;
  const unknown = owners.find(
    ({ path }) => !program.file(path) && path !== into && ![...named.values()].includes(path),
  );
  // What did not link before cannot be broken, and Arduino builds every source of a library.
  const linkedBefore = definitions.some(
    (one) => !isExternal(program, one) || (one.role === "tentative" && one.file.language === "c"),
  );
  const isFound =
    unknown &&
    (arduinoLibraryOf(program, unknown) !== undefined ||
      program.sources.some((source) => isSketch(source) && folderOf(source.path) === folderOf(unknown.path)));
  if (!unknown || !linkedBefore || isFound) return { edits };
  return {
    edits,
    unsafe: {
      reason: `no source is linked wherever it is used, and the build does not know a new ${unknown.path}`,
      when: "If you will add that file to the build",
    },
  };
}
