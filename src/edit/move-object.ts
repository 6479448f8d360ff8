// Where a C++ header's variable goes: into a source that keeps the order of construction, or nowhere, as `inline`.
import { type Construction, constructionOf } from "../program/construction.js";
import { attempt, Declined } from "../program/declined.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
import { where } from "../program/history.js";
import { mayMeet } from "../program/links.js";
import type { Program } from "../program/program.js";
import { isValueEssential } from "../program/reliance.js";
import { declarationsOf } from "../program/symbols.js";
import { touchesOf } from "../program/touches.js";
import { usesOfSymbol } from "../program/uses.js";
import { viewOf } from "../program/view.js";
import { respecify, turnIntoDeclaration } from "./declaration.js";
import type { Proposal } from "./edit.js";
import { makeInline } from "./inline.js";
import { moveToOwners, type OwnerOptions, ownersFor } from "./move.js";

const succeeds = (action: () => unknown): boolean => !(attempt(action) instanceof Declined);

/** Why no one source is ahead of all that uses the objects before `main`. */
function disorderOf(program: Program, { users, needs }: Construction): string | undefined {
  const copied = users.find(({ file }) => !isSource(file));
  if (copied) return `${copied.name} at ${where(copied)} could then be constructed too early`;
  const pins = [...users, ...needs];
  for (const a of pins) {
    const b = pins.find((other) => mayMeet(program, a.file, other.file));
    if (b)
      return `no one source keeps it in order with both ${a.name} at ${where(a)} and ${b.name} at ${where(b)} before main`;
  }
  return undefined;
}

/** A C constant whose value its users need at compile time cannot go behind `extern`, but each can have a copy. */
function isFoldedConstant(program: Program, definitions: readonly Declaration[]): boolean {
  const [first] = definitions as [Declaration];
  const isPlain = ({ traits, role, statement, storageMacro }: Declaration): boolean =>
    traits.size === 1 && traits.has("const") && role === "definition" && statement.form === "plain" && !storageMacro;
  if (!definitions.every(isPlain) || !declarationsOf(program, first).every((one) => definitions.includes(one)))
    return false;
  return (
    usesOfSymbol(program, first).every(({ unit }) => viewOf(program, unit).via.has(first.file)) &&
    isValueEssential(program, [...touchesOf(program, first).values()].flat())
  );
}

const inlined = new WeakMap<readonly Declaration[], boolean>();

/** Objects that are constructed in order are all made `inline`, or none. */
function suitsInline(program: Program, all: readonly Declaration[], options: OwnerOptions, must: boolean): boolean {
  const moves = (): unknown => [
    all.map((one) => turnIntoDeclaration(program, one)),
    ownersFor(program, all, { ...options, prefer: [], onlyRelated: true }),
  ];
  if (!inlined.has(all)) {
    const isPossible = all.every((one) => succeeds(() => makeInline(program, one)));
    inlined.set(
      all,
      isPossible && (must || all.some(({ traits }) => traits.has("specialization")) || !succeeds(moves)),
    );
  }
  return inlined.get(all)!;
}

/**
 * As `moveToOwners`, for variables that C++ may construct. They keep their order, and stay ahead of what uses them
 * before `main`. From C++17 on, they are made `inline` where no source of the header's own can see to that.
 */
export function moveObjectsToOwners(
  program: Program,
  definitions: readonly Declaration[],
  options: OwnerOptions = {},
): Proposal {
  const [first] = definitions as [Declaration];
  if (first.file.language === "c") {
    if (!isFoldedConstant(program, definitions)) return moveToOwners(program, definitions, options);
    const edits = definitions.flatMap((one) => respecify(program, one, { add: "static", drop: ["extern"] }));
    return { edits, removes: [first.name] };
  }
  const construction = definitions.map((one) => constructionOf(program, one)).find(Boolean);
  const disorder = construction && disorderOf(program, construction);
  const pins = [...(construction?.users ?? []), ...(construction?.needs ?? [])].map(({ file }) => file);
  const accepts = (source: CodeFile): boolean =>
    disorder !== undefined ||
    pins.every((pin) => pin === source || (!source.created && !mayMeet(program, pin, source)));
  const inOrder = { ...options, prefer: pins, accepts, below: construction?.needs };

  const isAlone = !options.staying?.length && !options.alternatives?.length;
  if (isAlone && suitsInline(program, construction?.objects ?? definitions, inOrder, disorder !== undefined))
    return { edits: definitions.flatMap((one) => makeInline(program, one)), removes: [first.name] };
  const moved = moveToOwners(program, definitions, { ...inOrder, along: construction?.objects ?? [] });
  return disorder ? { ...moved, unsafe: { reason: disorder, when: "If the order does not matter" } } : moved;
}
