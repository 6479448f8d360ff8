// Where a C++ header's variable goes: into a source that keeps the order of construction, or nowhere, as `inline`.
import { type Construction, constructionOf } from "../program/construction.js";
import { attempt, Declined } from "../program/declined.js";
import { type CodeFile, type Declaration, isSource } from "../program/file.js";
import { where } from "../program/history.js";
import { mayMeet } from "../program/links.js";
import type { Program } from "../program/program.js";
import { turnIntoDeclaration } from "./declaration.js";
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
  if (first.file.language === "c") return moveToOwners(program, definitions, options);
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
