import type { Type } from "./anatomy.js";
import * as C from "./codes.js";
import { qualifyingMarks } from "./declared.js";
import { expand, joinTokens } from "./expand.js";
import type { FileContext } from "./file-context.js";
import type { ShapeDeclarator } from "./grammar.js";
import { UnreadableText } from "./limits.js";
import { listItems } from "./lists.js";
import { segmentsOf } from "./macro-statements.js";
import { unpackedOutline } from "./outline.js";
import { codeAt, groupEnd, spellPiece, type Piece } from "./pieces.js";
import { readByPosition, readExactly, type Reading } from "./reader.js";
import { structuralMacros } from "./understand.js";
import { T } from "./words.js";

/** Parameter lists inside one another. Deeper ones are compared by their spelling. */
const DEEPEST_LIST = 16;

export const namedType = (name: string, qualifiers: readonly string[] = []): Type => ({
  kind: "named",
  name,
  qualifiers,
});
export const spelledType = (pieces: readonly Piece[]): Type => namedType(joinTokens(pieces.map(spellPiece)));

/** The type that a declarator gives its name. A parameter may have no declarator. */
export function typeOf(
  reading: Reading,
  declarator: ShapeDeclarator | undefined,
  context: FileContext,
  depth = 0,
): Type {
  const { parts, pieces } = reading;
  let type = namedType(baseName(reading, context), qualifiersAt(reading, 0));
  for (const step of declarator?.steps.toReversed() ?? []) {
    const { symbol, from, to } = parts[step]!;
    if (symbol === "B") type = { kind: "array", of: type, bound: pieces.slice(from + 1, to - 1).map(spellPiece) };
    else if (symbol === "L") type = functionType(reading, step, type, context, depth);
    else if (symbol === "*") type = { kind: "pointer", to: type, qualifiers: qualifiersAt(reading, step) };
    else type = { kind: "reference", to: type, qualifiers: codeAt(pieces, from) === C.AND ? ["&&"] : [] };
  }
  return type;
}

function qualifiersAt(reading: Reading, part: number): string[] {
  const marks = qualifyingMarks(reading, part);
  return [...new Set(marks.flatMap(({ word }) => word.qualifiers))].sort();
}

function baseName({ parts, pieces, basics, tag }: Reading, context: FileContext): string {
  const spelling = (from: number, to: number): string[] => pieces.slice(from, to).map(spellPiece);
  if (tag)
    return `${spellPiece(pieces[tag.keyword]!)} ${tag.name < 0 ? "" : joinTokens(spelling(tag.name, tag.nameEnd))}`;
  if (basics.length > 0) return basicName(basics.map((index) => spellPiece(pieces[index]!)));
  const { from, to } = parts[0]!;
  if (from === to) return context.cpp ? "void" : "int";
  const written = spelling(from, to);
  return soleExpansion(written, context) ?? joinTokens(written);
}

/** What `#define BYTE uint8_t` makes of a name, if every definition agrees. */
function soleExpansion(tokens: readonly string[], context: FileContext): string | undefined {
  try {
    const spellings = new Set(context.variants((definitionOf) => joinTokens(expand(tokens, definitionOf))));
    return spellings.size === 1 && !spellings.has("") ? [...spellings][0] : undefined;
  } catch (error) {
    if (error instanceof UnreadableText) return undefined;
    throw error;
  }
}

function basicName(written: readonly string[]): string {
  const words = written.map((word) => (/^__signed/.test(word) ? "signed" : word));
  const sizes = words.filter((word) => word === "short" || word === "long");
  const rest = words.filter((word) => !/^(short|long|int|signed|unsigned)$/.test(word)).sort();
  const sign = words.includes("unsigned")
    ? ["unsigned"]
    : words.includes("signed") && rest.includes("char")
      ? ["signed"]
      : [];
  return [...sign, ...sizes, ...(sizes.length + rest.length === 0 ? ["int"] : rest)].join(" ");
}

function functionType(reading: Reading, step: number, returns: Type, context: FileContext, depth: number): Type {
  const { pieces, parts, traits } = reading;
  const { from, to } = parts[step]!;
  const after = pieces.slice(to, parts[step + 1]?.from);
  const arrow = after.findIndex(({ code }) => code === C.ARROW);
  const suffixes = (arrow < 0 ? after : after.slice(0, arrow)).map(spellPiece);
  const qualifiers = suffixes.filter((word) => /^(const|volatile|&&?)$/.test(word)).sort();
  const trailing = arrow < 0 ? [] : after.slice(arrow + 1).filter(({ code }) => code !== C.SEMICOLON);
  const result = trailing.length > 0 ? parameterType(trailing, context, depth + 1) : returns;

  const items = listItems(pieces, from, to - 1, context.cpp).map(([start, end]) =>
    pieces.slice(start, defaultArgumentAt(pieces, start, end)),
  );
  const variadic = items.at(-1)?.length === 1 && items.at(-1)![0]!.code === C.ELLIPSIS;
  const types = (variadic ? items.slice(0, -1) : items).map((item) => parameterType(item, context, depth + 1));
  const isVoid = types.length === 1 && types[0]!.kind === "named" && types[0]!.name === "void";
  const isOldStyle = traits & T["old-style"] && parts[step]!.list === "names";
  const parameters = isVoid ? [] : !context.cpp && (items.length === 0 || isOldStyle) ? undefined : types;
  return { kind: "function", returns: result, parameters, variadic, qualifiers };
}

/** The index of a parameter's `=`, or of its end. */
export function defaultArgumentAt(pieces: readonly Piece[], from: number, to: number): number {
  let i = from;
  while (i < to && codeAt(pieces, i) !== C.EQUALS) i = groupEnd(pieces, i);
  return Math.min(i, to);
}

/** The type of a parameter, or of a type that is written without a name. */
export function parameterType(written: readonly Piece[], context: FileContext, depth = 0): Type {
  if (written.length === 0 || depth > DEEPEST_LIST) return spelledType(written);
  const pieces = withTypeMacrosExpanded(written, context);
  const reading = readExactly(pieces, context, true) ?? readByPosition(pieces, context, true);
  return reading ? typeOf(reading, reading.declarators[0], context, depth) : spelledType(written);
}

/** The pieces after those macros that shape the declaration, if each has one meaning. Offsets are then lost. */
export function withTypeMacrosExpanded(pieces: readonly Piece[], context: FileContext): readonly Piece[] {
  const calls = structuralMacros(pieces, context);
  if (calls.length === 0) return pieces;
  const texts = segmentsOf(pieces, calls, context).map(({ from, to, isCall }) => {
    const tokens = pieces.slice(from, to).map(spellPiece);
    return (isCall ? soleExpansion(tokens, context) : undefined) ?? tokens.join(" ");
  });
  try {
    const expanded = unpackedOutline(texts.join(" "), "c").pieces;
    return expanded.length > 0 ? expanded : pieces;
  } catch (error) {
    if (error instanceof UnreadableText) return pieces;
    throw error;
  }
}
