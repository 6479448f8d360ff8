import { once, remember } from "../program/cache.js";
import { candidatesFor, canOwn, type OwnerCandidate } from "../program/candidates.js";
import { areAlternatives, mayCollide } from "../program/collisions.js";
import { conditionOf } from "../program/conditions.js";
import { isConstructed } from "../program/construction.js";
import { type Demand, demandsOf, isMet, reachFor } from "../program/coverage.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { definersOf } from "../program/definers.js";
import { byPlace, type CodeFile, type Declaration, isSource } from "../program/file.js";
import { isSketch, unitsSeeing } from "../program/includes.js";
import { isDataOf, linksOf, mayMeet } from "../program/links.js";
import { and, atLeastAnyOf, atMostAnyOf, implies } from "../program/logic.js";
import { chooseOwners } from "../program/owners.js";
import { baseName, folderOf, inFolder, isSideline } from "../program/paths.js";
import type { Program } from "../program/program.js";
import { baseCondition } from "../program/reach.js";
import { sees } from "../program/sight.js";
import { definitionsOf, isExternal, qualifiedName } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { isForOtherVariant, namesakesOf } from "../program/variants.js";
import { turnIntoDeclaration } from "./declaration.js";
import { define, type DefineOptions } from "./define.js";
import type { Proposal } from "./edit.js";
import { newSourceFor, sourceAt } from "./new-files.js";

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

/** Whether a link may need a definition although no code is seen to name it, as with a member or a callback. */
function isKept(program: Program, definition: Declaration): boolean {
  const { traits, kind, name } = definition;
  if ((["used", "interrupt", "exported", "qualified"] as const).some((trait) => traits.has(trait))) return true;
  if (kind === "variable") return isConstructed(program, definition);
  return name.startsWith("operator") || traits.has("specialization") || usesOfSymbol(program, definition).length === 0;
}

/** What the links ask of a symbol, beyond what some definitions that stay give them. */
function unmetDemands(
  program: Program,
  definitions: readonly Declaration[],
  staying: readonly Declaration[],
  alternatives: readonly CodeFile[] = [],
): Demand[] {
  const needs = definitions.flatMap((definition) => [
    ...usesOfSymbol(program, definition),
    ...(isKept(program, definition) ? definersOf(program, definition) : []),
  ]);
  // Where no definition was, no link that worked needs one.
  const defined = atMostAnyOf([...definitions, ...staying].map((definition) => conditionOf(program, definition)));
  const headers = [...new Set([...definitions.map(({ file }) => file), ...alternatives])].filter(
    ({ role }) => role === "header",
  );
  // A user that never sees this header may belong to another version of the project, which has its own definition.
  const foreign = definitionsOf(program, definitions[0]!).filter(
    (other) =>
      !headers.includes(other.file) &&
      !staying.includes(other) &&
      !definitions.some((one) => one === other || (!areAlternatives(one, other) && mayCollide(program, one, other))),
  );
  const versions = foreign.length > 0 ? headers.flatMap((header) => namesakesOf(program, header)) : [];
  const isServedElsewhere = (unit: CodeFile): boolean =>
    foreign.some(
      (other) =>
        sees(program, unit, other.file) ||
        (isSource(other.file) &&
          mayMeet(program, unit, other.file) &&
          definitions.every((one) =>
            definersOf(program, one).some((definer) => isForOtherVariant(program, unit, definer.unit)),
          )),
    ) && !headers.some((header) => sees(program, unit, header));
  const demands = demandsOf(
    program,
    needs.filter(({ unit }) => !isServedElsewhere(unit)).map(({ unit, when }) => ({ unit, when: and(when, defined) })),
    headers,
  );
  // A constant without a value is all zeros, which no program means while a source that it may hold has the values.
  const isBlank = definitions.every(({ role, traits }) => role === "tentative" && traits.has("const"));
  const isLinked = ({ file, role }: Declaration, { link }: Demand): boolean =>
    isDataOf(program, file, link) || (isBlank && role === "definition" && (link.members.has(file) || !link.entry));
  const isTrusted = (demand: Demand): boolean =>
    staying.some(
      (one) =>
        isLinked(one, demand) &&
        implies(and(demand.given, baseCondition(program, one.file)), conditionOf(program, one)),
    );
  const isForeign = (demand: Demand): boolean =>
    versions.some((version) => sees(program, demand.user, version)) &&
    foreign.some((other) =>
      definersOf(program, other).some(
        ({ unit }) =>
          reachFor(program, demand).sure.has(unit) && !headers.some((header) => sees(program, unit, header)),
      ),
    );
  return demands.filter((demand) => !isServed(program, demand, staying) && !isTrusted(demand) && !isForeign(demand));
}

function isServed(program: Program, demand: Demand, definitions: readonly Declaration[]): boolean {
  const serves = (file: CodeFile): boolean =>
    implies(
      and(demand.given, baseCondition(program, file)),
      atLeastAnyOf(definitions.filter((one) => one.file === file).map((one) => conditionOf(program, one))),
    );
  return isMet(program, demand, [...new Set(definitions.map(({ file }) => file))].filter(serves));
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
  let demands = unmetDemands(program, definitions, staying, alternatives);
  // Of a test without `main`, no more is known than that it cannot be served in any other way.
  if (demands.some(({ link }) => link.kind !== "stray") || fixed.length > 0) {
    const placed = demands.filter(({ link }) => link.kind !== "stray");
    if (placed.length === 0 && fixed.length > 0) return [];
    demands = placed;
  }

  const { owners, into } = program.choices;
  const chosen =
    definitions.map((one) => owners.get(qualifiedName(one)) ?? owners.get(one.name)).find(Boolean) ??
    (fixed.length ? undefined : into);
  if (chosen !== undefined) return fixed.includes(sourceAt(program, chosen)) ? [] : [sourceAt(program, chosen)];

  let refusal: Declined | undefined;
  const verdicts = new Map<CodeFile, boolean>();
  const accepts = (source: CodeFile): boolean => {
    if (!verdicts.has(source)) {
      const result = attempt(() => definitions.map((definition) => define(program, definition, source, options)));
      if (result instanceof Declined && (source.created || sees(program, source, first.file))) refusal ??= result;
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
  const found = chooseOwners(program, { demands, fixed, candidates, accepts, isTentative }, !options.onlyRelated);
  if (found) return found;

  if (fixed.length > 0) {
    const doubt = `${fixed[0]!.path} defines it too, and may not be linked with ${demands[0]!.user.path}`;
    decline(doubt, `If it always is, say so: --owner ${qualifiedName(first)}=${fixed[0]!.path}.`);
  }
  const cause = refusal ?? new Declined("no source is linked wherever it is used", choose);
  const fresh = options.onlyRelated ? undefined : newSourceFor(program, first.file);
  if (fresh && accepts(fresh)) return [fresh];
  throw cause;
}

/** Whether the links that hold a source's definition would still get one from the others, without it. */
export function isDispensable(program: Program, definition: Declaration, others: readonly Declaration[]): boolean {
  const links = linksOf(program, definition.file);
  const when = conditionOf(program, definition);
  const needs = [
    { unit: definition.file, when },
    ...usesOfSymbol(program, definition).map((use) => ({ ...use, when: and(use.when, when) })),
  ];
  return demandsOf(program, needs).every((demand) => !links.includes(demand.link) || isServed(program, demand, others));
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

const manifests = once(
  ({ workspace: { tree } }) =>
    new Set(tree.files.map(({ path }) => path).filter((path) => path.endsWith(".properties"))),
);

/** The folder of the Arduino library that builds a file, or would if it were a source. */
function arduinoLibraryOf(program: Program, file: CodeFile): string | undefined {
  const folders = [
    folderOf(file.path).replace(/(^|\/)utility$/, ""),
    folderOf(file.path)
      .replace(/^(.*\/|)src(\/.*)?$/, "$1")
      .replace(/\/$/, ""),
  ];
  const isLibrary = (folder: string): boolean => {
    // One without a manifest is a folder with a header of its name, which a sketch elsewhere includes.
    const header = program.file(inFolder(folder, `${baseName(folder)}.h`));
    const isUser = (unit: CodeFile): boolean => isSketch(unit) && folderOf(unit.path) !== folder;
    return (
      manifests(program).has(inFolder(folder, "library.properties")) ||
      (header !== undefined && unitsSeeing(program, header).some(isUser))
    );
  };
  return isSketch(file) ? undefined : folders.find(isLibrary);
}
