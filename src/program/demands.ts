// What the links ask of a symbol whose definitions are about to change.
import { areInAlternativeHeaders, mayCollide } from "./collisions.js";
import { conditionOf } from "./conditions.js";
import { isConstructed } from "./dynamic-initialization.js";
import { type Demand, demandsOf, isMet, reachFor } from "./coverage.js";
import { definersOf } from "./definers.js";
import { type CodeFile, type Declaration, isSource } from "./file.js";
import { isDataOf, linksOf, mayMeet } from "./links.js";
import { and, atLeastAnyOf, atMostAnyOf, implies } from "./logic.js";
import type { Program } from "./program.js";
import { baseCondition, isAlwaysEntry } from "./reach.js";
import { maySeeHeader } from "./sight.js";
import { definitionsOf, qualifiedName } from "./symbols.js";
import { usesOfSymbol } from "./uses.js";
import { isForOtherVariant, namesakesOf } from "./variants.js";

/** Whether a link may need a definition although no code is seen to name it, as with a member or a callback. */
function isKept(program: Program, definition: Declaration): boolean {
  const { traits, kind, name } = definition;
  if ((["used", "interrupt", "exported", "qualified"] as const).some((trait) => traits.has(trait))) return true;
  if (kind === "variable") return isConstructed(program, definition);
  return name.startsWith("operator") || traits.has("specialization") || usesOfSymbol(program, definition).length === 0;
}

function isServed(program: Program, demand: Demand, definitions: readonly Declaration[]): boolean {
  const serves = (file: CodeFile): boolean =>
    implies(
      and(demand.given, baseCondition(program, file)),
      atLeastAnyOf(definitions.filter((one) => one.file === file).map((one) => conditionOf(program, one))),
    );
  return isMet(program, demand, [...new Set(definitions.map(({ file }) => file))].filter(serves));
}

/** Tells the demands that belong to another version of the project, which has a definition of its own. */
function otherVersionTest(
  program: Program,
  definitions: readonly Declaration[],
  staying: readonly Declaration[],
  headers: readonly CodeFile[],
): (demand: Demand) => boolean {
  const isOurs = (other: Declaration): boolean =>
    headers.includes(other.file) ||
    staying.includes(other) ||
    definitions.some(
      (one) => one === other || (!areInAlternativeHeaders(one, other) && mayCollide(program, one, other)),
    );
  const foreign = definitionsOf(program, definitions[0]!).filter((other) => !isOurs(other));
  if (foreign.length === 0) return () => false;

  const seesOurs = (unit: CodeFile): boolean => headers.some((header) => maySeeHeader(program, unit, header));
  const isAgainstOurs = (unit: CodeFile): boolean =>
    definitions.every((one) =>
      definersOf(program, one).some((definer) => isForOtherVariant(program, unit, definer.unit)),
    );
  const gets = (unit: CodeFile, { file }: Declaration): boolean =>
    maySeeHeader(program, unit, file) || (isSource(file) && mayMeet(program, unit, file) && isAgainstOurs(unit));
  const versions = headers.flatMap((header) => namesakesOf(program, header));
  const links = (demand: Demand, other: Declaration): boolean =>
    definersOf(program, other).some(({ unit }) => reachFor(program, demand).sure.has(unit) && !seesOurs(unit));
  return (demand) =>
    seesOurs(demand.user)
      ? versions.some((version) => maySeeHeader(program, demand.user, version)) &&
        foreign.some((other) => links(demand, other))
      : foreign.some((other) => gets(demand.user, other));
}

/** What the links ask of a symbol, beyond what some definitions that stay give them. */
export function unmetDemands(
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
  const demands = demandsOf(
    program,
    needs.map(({ unit, when }) => ({ unit, when: and(when, defined) })),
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
  const isForeign = otherVersionTest(program, definitions, staying, headers);
  return demands.filter((demand) => !isServed(program, demand, staying) && !isTrusted(demand) && !isForeign(demand));
}

/** The path that `--owner` gives for a symbol. */
export function statedOwnerOf(program: Program, definition: Declaration): string | undefined {
  const { owners } = program.choices;
  return owners.get(qualifiedName(definition)) ?? owners.get(definition.name);
}

/** Whether the links that hold a source's definition would still get one from the others, or `--owner` says so. */
export function isDispensable(program: Program, definition: Declaration, others: readonly Declaration[]): boolean {
  const links = linksOf(program, definition.file);
  const chosen = statedOwnerOf(program, definition);
  if (chosen === definition.file.path) return false;
  const keeper = others.find(({ file }) => file.path === chosen)?.file;
  // The user knows the build better, but one program's `main` cannot serve another.
  const serves = (source: CodeFile): boolean =>
    !isAlwaysEntry(program, source) || links.every((link) => linksOf(program, source).includes(link));
  if (keeper && serves(keeper)) return true;
  const when = conditionOf(program, definition);
  const own = { unit: definition.file, when };
  const areServed = (needs: readonly (typeof own)[]): boolean =>
    demandsOf(program, needs).every((demand) => !links.includes(demand.link) || isServed(program, demand, others));
  // Its own file often settles it, and the uses are costly to find.
  if (!areServed([own])) return false;
  return areServed([own, ...usesOfSymbol(program, definition).map((use) => ({ ...use, when: and(use.when, when) }))]);
}
