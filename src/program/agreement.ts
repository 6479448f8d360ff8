// Whether two declarations of one name say the same thing.
import type { Macro } from "../syntax/facts.js";
import { evaluate } from "./arithmetic.js";
import { countBound } from "./bounds.js";
import { remember } from "./cache.js";
import { conditionOf } from "./conditions.js";
import { armChain, type CodeFile, type Declaration } from "./file.js";
import { atLeastAnyOf, compatible, implies } from "./logic.js";
import type { Program } from "./program.js";
import { anatomyOf, declaratorOf } from "./symbols.js";
import { haveSameType, isSameType, typeOf } from "./types.js";
import { type MacroEvent, macroState, momentOf, viewOf } from "./view.js";
import { valueAt } from "./visible.js";
import { spellings } from "./words.js";

/** How many elements an array has, if that is the same in every configuration. */
export function arrayLengthOf(program: Program, array: Declaration): number | undefined {
  const type = typeOf(array)?.type;
  if (type?.kind !== "array") return undefined;
  const bound = type.bound.length > 0 ? type.bound : spellings(countBound(program, array) ?? "");
  return bound.length > 0 ? valueAt(program, bound, array) : undefined;
}

/** The length that one translation unit gives an array of a header, whose bound its includers may set. */
export function lengthIn(program: Program, unit: CodeFile, array: Declaration): number | undefined {
  const view = viewOf(program, unit);
  const valueOf = (tokens: readonly string[], depth: number): number | undefined =>
    evaluate(tokens, (name) => {
      const events = macroState(program, view, name, momentOf(view, array));
      if (events.length === 0 || depth > 8) return valueAt(program, [name], array);
      // A default under `#ifndef` yields to what the source has set.
      const [{ macro }, ...later] = events as [MacroEvent, ...MacroEvent[]];
      const isDefault = ({ arm }: Macro): boolean => arm?.test === `!defined(${name})` && !arm.conditional.parent;
      const { body = [], parameters, arm } = macro;
      const isClosed = body.length === 1 || (body[0] === "(" && body.at(-1) === ")");
      const isCertain = (!arm || isDefault(macro)) && later.every((event) => isDefault(event.macro));
      const isStated = program.macros(name).some(({ path }) => path === "") || program.build.macros.has(name);
      return isClosed && isCertain && !parameters && !isStated ? valueOf(body, depth + 1) : undefined;
    });
  const type = typeOf(array)?.type;
  return type?.kind === "array" && type.bound.length > 0 ? valueOf(type.bound, 0) : undefined;
}

/** Whether they are arrays of one element type, whatever their lengths. */
export function haveSameElementType(program: Program, a: Declaration, b: Declaration): boolean {
  const [x, y] = [typeOf(a)?.type, typeOf(b)?.type];
  return (
    x?.kind === "array" &&
    y?.kind === "array" &&
    isSameType(program, { type: x.of, place: a }, { type: y.of, place: b })
  );
}

/** Whether they have one type, and one length where an initializer gives it. */
export function typesAgree(program: Program, a: Declaration, b: Declaration): boolean {
  if (!haveSameType(program, a, b) || a.traits.has("thread-local") !== b.traits.has("thread-local")) return false;
  const isCounted = (one: Declaration): boolean =>
    declaratorOf(one)?.emptyBound !== undefined && one.role === "definition";
  const isOpen = (one: Declaration): boolean =>
    declaratorOf(one)?.emptyBound !== undefined && one.role !== "definition";
  if (![a, b].some(isCounted) || [a, b].some(isOpen)) return true;
  return arrayLengthOf(program, a) !== undefined
    ? arrayLengthOf(program, a) === arrayLengthOf(program, b)
    : initializerTextOf(a) === initializerTextOf(b);
}

/** The tokens of its initializer, as they are written. */
export function initializerWords(variable: Declaration): string[] {
  const initializer = declaratorOf(variable)?.initializer;
  return initializer ? spellings(anatomyOf(variable)!.text, initializer.value) : [];
}

/** The tokens of its initializer, for comparing, with small integers in decimal. Nothing if it has none. */
export function initializerTextOf(definition: Declaration): string | undefined {
  return declaratorOf(definition)?.initializer && initializerWords(definition).map(inDecimal).join(" ");
}

/** Only those that every compiler gives the type `int`, however they are written. */
const inDecimal = (token: string): string =>
  /^0x[\da-f]+$/i.test(token) && Number(token) < 0x8000 ? String(Number(token)) : token;

/** The words and attributes on one name of a statement that bear on how other files use it. */
export function markingsOf(declaration: Declaration): string[] {
  const [anatomy, own] = [anatomyOf(declaration), declaratorOf(declaration)];
  if (!anatomy || !own) return [];
  const applies = (at: number): boolean =>
    at < anatomy.declarators[0]!.span.start || (own.span.start <= at && at < (own.body?.start ?? own.span.end));
  const isInParameters = (at: number): boolean =>
    own.parameters !== undefined && own.parameters.start < at && at < own.parameters.end;
  return anatomy.decorations
    .filter(({ start, definitionOnly }) => applies(start) && !isInParameters(start) && !definitionOnly)
    .map((decoration) => spellings(anatomy.text, decoration).join(""));
}

/** Whether some configuration compiles both. */
export const mayBeCompiledTogether = (program: Program, a: Declaration, b: Declaration): boolean =>
  compatible(conditionOf(program, a), conditionOf(program, b));

/** Whether one of `these` is compiled in every configuration that compiles one of `those`. */
export function isCompiledWhenever(
  program: Program,
  these: readonly Declaration[],
  those: readonly Declaration[],
): boolean {
  const when = atLeastAnyOf(these.map((one) => conditionOf(program, one)));
  return those.every((other) => these.includes(other) || implies(conditionOf(program, other), when));
}

const descriptions = new WeakMap<Declaration, string>();

function describe(one: Declaration): string {
  const { file, statement } = one;
  const [anatomy, own] = [anatomyOf(one), declaratorOf(one)];
  const parts =
    anatomy && own && anatomy.declarators.length > 1 && statement.form === "plain"
      ? [anatomy.specifiers, own.span]
      : [statement];
  const tests = armChain(statement.arm).map((arm) => [
    arm.conditional.arms.map(({ test }) => test),
    arm.conditional.arms.indexOf(arm),
  ]);
  return JSON.stringify([tests, parts.flatMap((span) => spellings(file.text, span))]);
}

const descriptionOf = (one: Declaration): string => remember(descriptions, one, () => describe(one));

/** Whether two lists of declarations have the same tokens, under the same tests. */
export function isSameText(these: readonly Declaration[], those: readonly Declaration[]): boolean {
  return these.length === those.length && these.every((one, i) => descriptionOf(one) === descriptionOf(those[i]!));
}
