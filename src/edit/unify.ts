// Makes one object of the copies that a header gives its includers.
import { once } from "../program/cache.js";
import { conditionOf } from "../program/conditions.js";
import {
  anonymousAround,
  type Copies,
  isConstant,
  touchesOfCopies,
  usersOfCopies,
  whyNameIsTaken,
} from "../program/copies.js";
import { attempt, decline, Declined } from "../program/declined.js";
import { type CodeFile, type Declaration, type Splice, textOf } from "../program/file.js";
import { where } from "../program/history.js";
import { whyNotOwner } from "../program/hosting.js";
import { initializationOf } from "../program/timing.js";
import { atLeastAnyOf, implies } from "../program/logic.js";
import type { Program } from "../program/program.js";
import { baseCondition } from "../program/reach.js";
import { comparisonOf, whyValueIsNeeded } from "../program/reliance.js";
import { whyCopiesDiffer } from "../program/sameness.js";
import { declaratorOf, qualifiedName } from "../program/symbols.js";
import { isFirmware } from "../program/targets.js";
import { usesOfSymbol } from "../program/uses.js";
import { tokenize } from "../syntax/tokens.js";
import { boundFor, declarationText, partsOf, turnIntoDeclaration } from "./declaration.js";
import { define } from "./define.js";
import { dropWord, type Edit, type Proposal, spliced } from "./edit.js";
import { type OwnerOptions, ownersFor } from "./move.js";
import { demandNoEarlyUse, hoist } from "./relocate.js";

/** Where each header's first definition of this pass went, so that the rest stay with it. */
const firstOwners = once(() => new Map<CodeFile, CodeFile>());

const keepCopies = "Keep the copies, or merge them by hand.";

/** Declines unless the copies that some units have are alike, and one name with external linkage can stand for them. */
function demandInterchangeable(program: Program, copies: Copies, units: readonly CodeFile[]): void {
  const [first] = copies.definitions;
  for (const definition of copies.definitions) {
    const { traits, statement, file } = definition;
    if (statement.form === "macro") decline("a macro makes it", "Change the macro by hand.");
    if (definition.storageMacro) decline(`${definition.storageMacro} makes it static`, "Write static in its place.");
    if (traits.has("device") || traits.has("renamed") || traits.has("weak"))
      decline("an attribute ties it to its file", keepCopies);
    if (/^\s*#\s*(include|define|undef)/m.test(textOf(file, statement)))
      decline("its definition includes a file or sets a macro", keepCopies);
  }
  const taken = whyNameIsTaken(program, copies);
  if (taken) decline(taken, "Rename it, then run again.");
  for (const definition of copies.definitions) {
    const difference = whyCopiesDiffer(program, definition, units);
    if (difference) decline(difference, keepCopies);
  }
  const touches = first.kind === "variable" ? touchesOfCopies(program, copies) : undefined;
  const comparison = touches && touches.size > 1 && comparisonOf(program, first, touches);
  if (comparison) decline(`its address is compared at ${where(comparison)}`, keepCopies);
}

/** An optimizer drops a copy that nothing uses, and a linker keeps what is `extern`. */
function demandNoGrowth(program: Program, { definitions }: Copies): void {
  if (!isFirmware(program)) return;
  const uses = usesOfSymbol(program, definitions[0]).filter(
    ({ spelled }) => spelled?.occurrence.access !== "unevaluated",
  );
  const used = atLeastAnyOf(uses.map(({ when }) => when));
  const isUsed = (definition: Declaration): boolean =>
    implies(conditionOf(program, definition), used) ||
    uses.some(({ unit, when }) => implies(baseCondition(program, unit), when));
  if (!definitions.every(isUsed))
    decline("one copy behind extern would take space in the builds that do not use it", keepCopies);
}

/** Leaves an `extern` declaration in the header, and gives the one definition to a source that every user is linked with. */
export function shareByExtern(
  program: Program,
  copies: Copies,
  options: Pick<OwnerOptions, "onlyRelated"> = {},
): Proposal {
  const { definitions, holders } = copies;
  const [first] = definitions;
  const users = usersOfCopies(program, copies);
  if (definitions.some(({ traits }) => traits.has("constexpr")))
    decline(
      "it is constexpr, which an extern declaration cannot be",
      "From C++17 on it can be inline: say so with --std.",
    );
  demandInterchangeable(program, copies, users.length > 0 ? users : holders);
  if (first.kind === "variable") {
    const need = whyValueIsNeeded(program, new Set([...touchesOfCopies(program, copies).values()].flat()));
    if (need) decline(need, keepCopies);
  }
  for (const definition of definitions) demandNoEarlyUse(program, definition);
  demandNoGrowth(program, copies);

  let refusal: string | undefined;
  const accepts = (source: CodeFile): boolean => {
    const cause = source.created
      ? "no source is linked wherever it is used"
      : whyNotOwner(program, copies, users, source);
    refusal ??= cause;
    return cause === undefined;
  };
  const neighbour = firstOwners(program).get(first.file);
  const owners = attempt(() =>
    ownersFor(program, definitions, { ...options, accepts, prefer: neighbour ? [neighbour] : [] }),
  );
  if (owners instanceof Declined) {
    if (refusal) decline(refusal, `Choose one that will do: --owner ${qualifiedName(first)}=FILE.`);
    throw owners;
  }
  if (owners.length > 1) decline("no one source is linked wherever it is used", keepCopies);
  if (owners[0] && !neighbour) firstOwners(program).set(first.file, owners[0]);

  const edits = definitions.flatMap((definition) => {
    const isOpen = declaratorOf(definition)?.emptyBound !== undefined;
    const declared = anonymousAround(definition)
      ? hoist(program, definition, declarationText(program, definition, isOpen ? boundFor(program, definition) : ""))
      : turnIntoDeclaration(program, definition);
    return [...declared, ...owners.flatMap((owner) => define(program, definition, owner))];
  });
  return { edits, removes: [first.name], copiesRemoved: holders.length - 1 };
}

/** Puts some words in place of `static`. With `constexpr` among them, the object's own `const` goes too. */
function respelled(definition: Declaration, words: string): { specifiers: Splice[]; declarator: Splice[] } {
  const { anatomy, declarator } = partsOf(definition);
  const { text, keywords, specifiers } = anatomy;
  if (definition.statement.form === "macro") decline("a macro makes it", "Change the macro by hand.");
  if (definition.storageMacro) decline(`${definition.storageMacro} makes it static`, "Write static in its place.");
  const lead = tokenize(text, { start: declarator.span.start, end: declarator.name.start });
  const ownConst = lead.length === 0 ? keywords.get("const") : lead.at(-1)!.text === "const" ? lead.at(-1) : undefined;
  const isConstexpr = words.includes("constexpr");
  const dropped = [
    keywords.get("static"),
    keywords.get("inline"),
    isConstexpr ? keywords.get("constexpr") : undefined,
    isConstexpr && lead.length === 0 ? ownConst : undefined,
  ].flatMap((word) => (word ? dropWord(text, word) : []));
  const first = dropped.find(({ start }) => start === specifiers.start);
  const opening = { start: specifiers.start, end: first?.end ?? specifiers.start, text: `${words} ` };
  const trailing = isConstexpr && lead.length > 0 && ownConst ? dropWord(text, ownConst) : undefined;
  return { specifiers: [opening, ...dropped.filter((one) => one !== first)], declarator: trailing ? [trailing] : [] };
}

/** Makes a constant `constexpr` where it is. */
export const makeConstexpr = (definition: Declaration): Edit[] => [
  { kind: "restate", file: definition.file, declaration: definition, becomes: respelled(definition, "constexpr") },
];

/** Makes a C++ definition `inline`, and `constexpr` too if it is a constant that provably can be. */
export function shareByInline(program: Program, copies: Copies): Proposal {
  const { definitions, holders } = copies;
  demandInterchangeable(program, copies, holders);
  const edits = definitions.flatMap((definition): Edit[] => {
    const { anatomy, declarator } = partsOf(definition);
    if (definition.traits.has("sectioned")) decline("an inline variable cannot have a section", keepCopies);
    if (anatomy.typeBody && !anatomy.typeBody.tag) decline("its type has no name", "Name the type, then run again.");
    const isFixed = definition.kind === "variable" && isConstant(program, definition);
    const isConstexpr = isFixed && initializationOf(program, definition).timing === "constant";
    const becomes = respelled(
      definition,
      isConstexpr && !definition.traits.has("volatile") ? "inline constexpr" : "inline",
    );
    if (!anonymousAround(definition))
      return [{ kind: "restate", file: definition.file, declaration: definition, becomes }];
    const head = spliced(
      anatomy.text,
      { ...anatomy.span, end: anatomy.declarators[0]!.span.start },
      becomes.specifiers,
    );
    const end = Math.max(declarator.span.end, declarator.body?.end ?? 0);
    const tail = spliced(anatomy.text, { ...declarator.span, end }, becomes.declarator);
    return hoist(program, definition, head + tail + (declarator.body ? "" : ";"));
  });
  return { edits, removes: [definitions[0].name], copiesRemoved: holders.length - 1 };
}
