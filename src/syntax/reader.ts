import * as C from "./codes.js";
import { splitName } from "./cpp-names.js";
import { parseShape, type ShapeDeclarator } from "./grammar.js";
import { isIdentifierList } from "./lists.js";
import type { Mark, Surroundings } from "./marks.js";
import { spell } from "./names.js";
import { divide, type Division, type Part } from "./parts.js";
import { codeAt, type Piece } from "./pieces.js";
import { isShouted, looksLikeAttribute, suspicionOf } from "./suspicion.js";
import { EXTERN_STORAGE, storageOf, T, TYPEDEF_STORAGE, unknownWord } from "./words.js";

/** A declaration that the grammar accepts. Its first part is its type, which is empty for an implicit one. */
export interface Reading extends Division {
  readonly declarators: readonly ShapeDeclarator[];
}

const MOST_CANDIDATES = 9;
const MOST_UNKNOWN_WORDS = 4;

/** Reads a declaration in which every word has a meaning, or is a type or a name. */
export function readExactly(pieces: readonly Piece[], context: Surroundings, isParameter = false): Reading | undefined {
  const division = divide(pieces, context);
  const reading = division && parse(division, context, isParameter);
  if (reading && (isParameter || !hidesDeclarator(reading))) return reading;
  // Some unrelated macro may have the name of the type or the declarator.
  for (const { from, word } of division?.marks.toReversed() ?? []) {
    if (word.origin === "keyword" || !C.isName(pieces[from]!.code)) continue;
    if (word.origin !== "macro" && suspicionOf(pieces[from]!.code, context) > 2) continue;
    const retry = divide(pieces, context, from);
    const result = retry && parse(retry, context, isParameter);
    if (result && (result.declarators.length > 0 || isParameter)) return result;
  }
  return reading;
}

/** `struct s count;` must not become `struct s;` because someone defines `count` as nothing. */
function hidesDeclarator({ declarators, tag, marks, pieces }: Reading): boolean {
  if (declarators.length > 0 || !tag) return false;
  const isName = (mark: Mark): boolean => mark.word.empty && /^[a-z]/.test(spell(pieces[mark.from]!.code));
  return marks.some((mark) => mark.from > tag.keyword && mark.from > tag.braces && (tag.braces < 0 || isName(mark)));
}

/** Reads a declaration that `readExactly` could not, by taking words for decorations or the type for implicit. */
export function readByPosition(
  pieces: readonly Piece[],
  context: Surroundings,
  isParameter = false,
): Reading | undefined {
  const division = divide(pieces, context);
  if (!division) return undefined;
  const implicit = isParameter ? undefined : withImplicitType(division, context);
  if (implicit) return implicit;

  const { parts } = division;
  const candidates = parts.flatMap((part, index) => {
    const isWord = part.symbol === "a" && part.to === part.from + 1;
    return isWord && parts[index + 1]?.list !== "parameters" ? [index] : [];
  });
  if (candidates.length > MOST_CANDIDATES) candidates.length = MOST_CANDIDATES;
  const suspicions = candidates.map((index) => suspicionOf(pieces[parts[index]!.from]!.code, context));
  for (let size = 1; size <= Math.min(MOST_UNKNOWN_WORDS, candidates.length); size++) {
    let best: Reading | undefined;
    let bestScore = -Infinity;
    let ambiguous = false;
    for (let subset = 1; subset < 1 << candidates.length; subset++) {
      if (bitCount(subset) !== size) continue;
      const chosen = (_: number, n: number): boolean => (subset & (1 << n)) !== 0;
      const score = suspicions.filter(chosen).reduce((sum, each) => sum + each);
      if (score < bestScore) continue;
      const masked = mask(division, candidates.filter(chosen), context);
      const reading =
        parse(masked, context, isParameter) ??
        (context.cpp && !isParameter ? withImplicitType(masked, context) : undefined);
      if (!reading || (reading.declarators.length === 0 && !isParameter && !reading.tag)) continue;
      ambiguous = score === bestScore && (ambiguous || namesOf(reading) !== namesOf(best!));
      if (score > bestScore) best = reading;
      bestScore = score;
    }
    if (best) return ambiguous ? undefined : best;
  }
  return undefined;
}

function bitCount(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

const namesOf = ({ declarators, parts }: Reading): string => declarators.map(({ name }) => parts[name]?.from).join();

function mask(division: Division, indexes: readonly number[], around: Surroundings): Division {
  const marks = [...division.marks];
  const parts: Part[] = [];
  for (let index = 0; index < division.parts.length; index++) {
    const part = division.parts[index]!;
    if (!indexes.includes(index)) {
      parts.push(part);
      continue;
    }
    const word = around.wordOf(division.pieces[part.from]!.code);
    const to = division.parts[index + 1]?.list ? division.parts[++index]!.to : part.to;
    const isKnown = word?.positional && word.role === "decoration" && to === part.to;
    marks.push({ from: part.from, to, word: isKnown ? word : unknownWord });
  }
  return { ...division, parts, marks: marks.sort((a, b) => a.from - b.from) };
}

/** Old C's implicit `int`, and C++'s constructors, destructors and conversions. */
function withImplicitType(division: Division, context: Surroundings): Reading | undefined {
  const { pieces, parts, marks } = division;
  if (parts.length === 0) return undefined;
  const type: Part = { symbol: "t", from: parts[0]!.from, to: parts[0]!.from, list: undefined };
  const traits = division.traits | (context.cpp ? 0 : T["old-style"]);
  const reading = parse({ ...division, parts: [type, ...parts], traits }, context, false);
  const declarator = reading?.declarators[0];
  if (!reading || !declarator) return undefined;
  const name = reading.parts[declarator.name]!;
  const step = reading.parts[declarator.steps[0] ?? -1];
  if (context.cpp) {
    const { name: last, qualifiers } = splitName(pieces, name.from, name.to);
    return step?.list && (last.replace("~", "") === qualifiers.at(-1) || /^operator\b/.test(last))
      ? reading
      : undefined;
  }
  // Anything else of this form is more likely a call of a macro that the tree lacks.
  if (/^[A-Z_]/.test(spell(pieces[name.from]!.code))) return undefined;
  const hasKeyword = marks.some(({ word }) => word.origin === "keyword");
  if (!step?.list) return hasKeyword ? reading : undefined;
  const isEmpty = step.to === step.from + 2 || codeAt(pieces, step.from + 1) === C.VOID;
  if (parts.at(-1)!.symbol !== "{")
    return isEmpty && (hasKeyword || codeAt(pieces, step.from + 1) === C.VOID) ? reading : undefined;
  return step.list === "parameters" || isIdentifierList(pieces, step.from, step.to - 1) ? reading : undefined;
}

function parse(division: Division, context: Surroundings, isParameter: boolean): Reading | undefined {
  const { parts, tag } = division;
  let shape = "";
  for (const part of parts) {
    if (part.list === "values" && part.symbol === "L") return undefined;
    shape += part.symbol;
  }
  if (shape === "t" && tag && !isParameter) return withDeclarators(division, []);
  const declarators = parseShape(shape, isParameter);
  if (!declarators) return undefined;
  const reading = withDeclarators(division, declarators);
  if (isParameter) return reading;
  if (declarators.length === 0 || !declarators.every((each) => isPlausible(reading, each, context))) return undefined;
  if (shape !== "ta" || !tag || tag.braces < 0) return reading;

  // In `struct s {…} __packed;` the last word is an attribute.
  const name = division.pieces[parts[1]!.from]!.code;
  if (name < 0 || storageOf(division.marks.map((mark) => mark.word)) > 1) return reading;
  if (looksLikeAttribute(name, context)) return withDeclarators(mask(division, [1], context), []);
  const hasUseAlone = tag.name >= 0 || division.pieces[tag.keyword]!.code === C.ENUM;
  const suspicion = suspicionOf(name, context);
  return hasUseAlone && suspicion > 0 && suspicion < 100 ? undefined : reading;
}

function withDeclarators(division: Division, declarators: readonly ShapeDeclarator[]): Reading {
  const { pieces, parts, marks, basics, tag, specifiers, linkage, traits } = division;
  return { pieces, parts, marks, basics, tag, specifiers, linkage, traits, declarators };
}

function isPlausible(
  { pieces, parts, marks }: Reading,
  { name, steps, last }: ShapeDeclarator,
  context: Surroundings,
): boolean {
  const step = steps.length > 0 ? parts[steps[0]!]! : undefined;
  const hasBody = parts[parts.length - 1]!.symbol === "{";
  if (name < 0) return false;
  if (step?.symbol !== "L") return !hasBody;
  if (parts[last]!.symbol === "=") return false;
  if (step.list === "parameters") return true;

  // Only bare names stand in the list, so this may be a macro's call, or in C++ an object.
  const first = pieces[parts[name]!.from]!.code;
  if (!context.cpp)
    return (
      !isShouted(spell(first)) ||
      pieces.slice(step.from, step.to).every(({ code }) => code < 0 || /^[A-Z]/.test(spell(code)))
    );
  const isVoid = codeAt(pieces, parts[0]!.from) === C.VOID && steps.length === 1;
  const onlyFunctions = marks.some(
    ({ word, from }) => word.storage & (EXTERN_STORAGE | TYPEDEF_STORAGE) || from >= step.to,
  );
  return hasBody || isVoid || onlyFunctions || codeAt(pieces, 0) === C.EXTERN || codeAt(pieces, 0) === C.TEMPLATE;
}
