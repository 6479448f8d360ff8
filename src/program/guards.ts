// What can be wrong with an include guard.
import type { Arm, Guard, Macro, Span } from "../syntax/facts.js";
import type { Token } from "../syntax/tokens.js";
import { groupBy } from "./cache.js";
import { conditionOfArm } from "./conditions.js";
import { armChain, type CodeFile, isSource } from "./file.js";
import { namesTested } from "./if-tests.js";
import { edgesInto, resolve, unitsSeeing } from "./includes.js";
import { always, and, compatible, type Condition, never } from "./logic.js";
import { stemOf } from "./paths.js";
import type { Program } from "./program.js";
import { isGuarded, isMeantToBeReread } from "./rereading.js";
import { type View, viewOf } from "./view.js";
import { tokensOf } from "./words.js";

/** A header whose guard does not do its job. */
export type GuardFault =
  | { readonly kind: "missing"; readonly header: CodeFile }
  /** It tests `guard.name` and defines `defined`. */
  | { readonly kind: "mistyped"; readonly header: CodeFile; readonly guard: Guard; readonly defined: string }
  /** In some source, one of the two headers hides the other. */
  | {
      readonly kind: "shared";
      readonly header: CodeFile;
      readonly guard: Guard;
      readonly other: CodeFile;
    };

const letters = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** Whether a macro is named after a header. */
export const isNamedAfterHeader = (macro: string, { path }: CodeFile): boolean =>
  letters(macro).includes(letters(stemOf(path)));

const looksLikeGuard = (macro: string): boolean => /_(H|HH|HPP|HXX|INC|INCLUDED?)_*$/i.test(macro);

const negatedName = (test = ""): string | undefined => /^!\s*defined\s*\(?\s*(\w+)\s*\)?$/.exec(test)?.[1];

const isFlag = ({ body, parameters }: Macro): boolean => !parameters && (body?.length === 0 || body?.join() === "1");

const codeOf = (header: CodeFile): Token[] => tokensOf(header).filter(({ kind }) => kind !== "comment");

function wrapsAll(header: CodeFile, { directive, conditional }: Arm): boolean {
  const tokens = codeOf(header);
  return (
    conditional.arms.length === 1 &&
    tokens[0]!.start === directive.start &&
    tokens.at(-1)!.start === conditional.endif.start
  );
}

function mistypedGuard(program: Program, header: CodeFile): GuardFault | undefined {
  const [arm] = header.facts.arms;
  const [macro] = program.macrosIn(header);
  const name = negatedName(arm?.test);
  if (!arm || !macro || !name || !isFlag(macro) || program.macrosIn(header).some((one) => one.name === name)) return;
  if (!wrapsAll(header, arm) || codeOf(header)[1]!.start !== macro.start) return;
  const isLike = (one: string): boolean => looksLikeGuard(one) || letters(one) === letters(stemOf(header.path));
  const isGuardElsewhere = program.mentioning(name).some(({ facts }) => facts.guard?.name === name);
  const areClose = letters(name).startsWith(letters(macro.name)) || letters(macro.name).startsWith(letters(name));
  // `#ifndef NO_TRACE` with `#define TRACE` is a setting.
  if (program.isMacro(name) && !isGuardElsewhere) return;
  if (program.build.macros.has(name) || !(isLike(name) || isLike(macro.name))) return;
  if (!areClose && !(looksLikeGuard(name) && looksLikeGuard(macro.name)) && !isSlip(name, macro.name)) return;
  const guard = { name, ifndef: arm.directive, define: macro, endif: arm.conditional.endif };
  return { kind: "mistyped", header, guard, defined: macro.name };
}

/** Whether two names differ only in a stretch of two characters. */
function isSlip(a: string, b: string): boolean {
  let [head, tail] = [0, 1];
  while (head < a.length && a[head] === b[head]) head++;
  while (tail <= a.length - head && a.at(-tail) === b.at(-tail)) tail++;
  return Math.max(a.length, b.length) - head - tail < 2;
}

/** Whether a header guards itself in some other way, or leaves a part outside its guard on purpose. */
function hasPartialGuard(program: Program, header: CodeFile): boolean {
  const { statements, arms } = header.facts;
  if (arms.some(({ test }) => /IMPLEMENTATION|_IMPL\b/.test(test ?? ""))) return true;
  return program.macrosIn(header).some((macro) => {
    const arm = armChain(macro.arm).find((one) =>
      one.conditional.arms.some((any) => namesTested(any).includes(macro.name)),
    );
    if (!arm || !isFlag(macro)) return false;
    const holdsAll = statements.length > 0 && statements.every((one) => armChain(one.arm).includes(arm));
    return holdsAll || looksLikeGuard(macro.name) || isNamedAfterHeader(macro.name, header);
  });
}

/** The `#ifndef` around all of a header that tests a guard's name, though the header does not define it. */
export function halfGuardOf(header: CodeFile): { name: string; ifndef: Span } | undefined {
  const [arm] = header.facts.arms;
  const name = negatedName(arm?.test);
  if (!arm || !name || !looksLikeGuard(name) || !isNamedAfterHeader(name, header) || !wrapsAll(header, arm))
    return undefined;
  return { name, ifndef: arm.directive };
}

function lacksGuard(program: Program, header: CodeFile): boolean {
  const { declarations, facts } = header;
  if (declarations.length + facts.includes.length + program.macrosIn(header).length === 0) return false;
  const half = halfGuardOf(header);
  // The files that it includes may define it.
  if (half && program.mentioning(half.name).length > 1) return false;
  const includers = edgesInto(program, header);
  const isPrivateData =
    includers.length === 1 &&
    isSource(includers[0]!.from) &&
    declarations.length > 0 &&
    declarations.every(({ kind, role }) => kind === "variable" && role === "definition");
  return !isPrivateData && !hasPartialGuard(program, header) && !isMeantToBeReread(program, header);
}

const namesOf = (program: Program, file: CodeFile): string[] =>
  [...file.declarations, ...program.macrosIn(file)].map(({ name }) => name);

/** Whether two headers are versions of one, of which the first to be read is meant to win. */
function areVersions(program: Program, a: CodeFile, b: CodeFile): boolean {
  const [ours, theirs] = [new Set(namesOf(program, a)), new Set(namesOf(program, b))];
  const common = [...ours].filter((name) => theirs.has(name)).length;
  return (
    common * 2 > Math.min(ours.size, theirs.size) ||
    (ours.size * theirs.size === 0 && stemOf(a.path) === stemOf(b.path))
  );
}

function whenRead(program: Program, view: View, file: CodeFile): Condition {
  let when = always;
  for (let edge = view.via.get(file); edge; edge = view.via.get(edge.from)) {
    if (resolve(program, edge, view.unit).files.length > 1) return never;
    when = and(when, conditionOfArm(program, edge.from, edge.include.arm));
  }
  return when;
}

function* sharedGuards(program: Program): Iterable<GuardFault> {
  const guarded = program.headers.filter(({ facts }) => facts.guard);
  for (const [name, headers] of groupBy(guarded, ({ facts }) => facts.guard!.name)) {
    if (headers.length === 1) continue;
    // The header that the guard is named after keeps it.
    const rank = (one: CodeFile): number =>
      Number(isNamedAfterHeader(name, one)) + 2 * Number(one.readOnly !== undefined);
    const ranked = headers.toSorted((a, b) => rank(b) - rank(a));
    for (const [index, header] of ranked.entries()) {
      const meets = (other: CodeFile, unit: CodeFile): boolean => {
        const view = viewOf(program, unit);
        return (
          view.via.has(other) &&
          view.via.has(header) &&
          compatible(whenRead(program, view, header), whenRead(program, view, other))
        );
      };
      const areNamedApart = (other: CodeFile): boolean =>
        edgesInto(program, header).some(({ targets }) => !targets.includes(other)) ||
        edgesInto(program, other).some(({ targets }) => !targets.includes(header));
      for (const other of ranked.slice(0, index)) {
        if (!areNamedApart(other) || areVersions(program, header, other)) continue;
        const theirs = new Set(unitsSeeing(program, other));
        if (!unitsSeeing(program, header).some((unit) => theirs.has(unit) && meets(other, unit))) continue;
        yield { kind: "shared", header, guard: header.facts.guard!, other };
        break;
      }
    }
  }
}

/** Every missing, mistyped or shared guard. A header that is meant to be read again has no fault. */
export function* guardFaults(program: Program): Iterable<GuardFault> {
  for (const header of program.headers) {
    if (isGuarded(header) || header.readOnly) continue;
    const mistyped = mistypedGuard(program, header);
    if (mistyped) yield mistyped;
    else if (lacksGuard(program, header)) yield { kind: "missing", header };
  }
  yield* sharedGuards(program);
}
