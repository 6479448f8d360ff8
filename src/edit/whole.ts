// Definitions that leave nothing behind in their header, and so take their comments along.
import { armChain, type Declaration } from "../program/file.js";
import type { Program } from "../program/program.js";
import { signatureOf } from "../program/providers.js";
import { maySeeHeader } from "../program/sight.js";
import { anatomyOf, declaratorOf, declaratorsBeside, declaredIn } from "../program/symbols.js";
import { usesOfSymbol } from "../program/uses.js";
import { tokensOf } from "../program/words.js";
import { lineEnd, lineStart, nextLineStart } from "../source/lines.js";
import type { Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { tokenize } from "../syntax/tokens.js";
import { type Edit, replace } from "./edit.js";
import { isLandmark } from "./tidy.js";

/** Only the hardware calls a handler. SDCC still wants its prototype beside `main`, to fill the vector table. */
function isBareHandler(program: Program, definition: Declaration): boolean {
  const { traits, file, statement, at } = definition;
  if (!traits.has("interrupt")) return false;
  if (/\b(ISR|SIGNAL|EMPTY_INTERRUPT|ISR_ALIAS)\s*\(\s*$/.test(file.text.slice(statement.start, at))) return true;
  const isSdcc = anatomyOf(definition)?.decorations.some(({ word, start }) => word === "__interrupt" && start > at);
  return !isSdcc && !traits.has("c-linkage") && usesOfSymbol(program, definition).length === 0;
}

function hasPrototype(definition: Declaration): boolean {
  const { file, nameId, statement, at } = definition;
  const saysMore = anatomyOf(definition)?.decorations.length || declaratorOf(definition)?.defaultArguments.length;
  const isWhole = (other: Declaration): boolean => {
    const type = declaratorOf(other)?.type;
    return type?.kind === "function" && (type.parameters !== undefined || file.language === "c++");
  };
  return (
    !saysMore &&
    declaredIn(file, nameId).some(
      (other) =>
        other.kind === "function" &&
        other.role === "declaration" &&
        other.storage !== "static" &&
        other.at < at &&
        !other.statement.enclosing &&
        (!other.statement.arm || armChain(statement.arm).includes(other.statement.arm)) &&
        signatureOf(other) === signatureOf(definition) &&
        isWhole(other),
    )
  );
}

/** Whether a definition needs no declaration in its place. Users must still be told of a specialization. */
export function movesWhole(program: Program, definition: Declaration): boolean {
  const { traits, kind, statement } = definition;
  if (traits.has("specialization")) return false;
  if (traits.has("qualified")) return statement.form !== "macro";
  if (kind !== "function" || statement.declarations.length > 1) return false;
  return isBareHandler(program, definition) || (statement.form !== "macro" && hasPrototype(definition));
}

/** Gives a static member's `[]` in its class the bound that its definition used to supply. */
export function boundInClass(program: Program, member: Declaration, bound: string): Edit[] {
  const { scope, name } = member;
  const classes = bound ? program.named(scope.split("::").at(-1)!) : [];
  return classes.flatMap(({ kind, file, statement }) => {
    const tokens = kind === "tag" && maySeeHeader(program, member.file, file) ? tokenize(file.text, statement) : [];
    const index = tokens.findIndex(
      ({ text }, i) => text === name && tokens[i + 1]?.text === "[" && tokens[i + 2]?.text === "]",
    );
    return index < 0 ? [] : replace(file, { start: tokens[index + 1]!.end, end: tokens[index + 2]!.start }, bound);
  });
}

/** A statement with its pragmas, the comments directly above them, and the one at the end of its line. */
export function withComments(definition: Declaration): { above: Span; after: Span } {
  const { file, statement } = definition;
  const { text } = file;
  const first = Math.min(statement.start, ...(anatomyOf(definition)?.pragmas ?? []).map(({ start }) => start));
  const [above, after] = [first, statement.end].map((at) => ({ start: at, end: at })) as [Span, Span];
  const startsLine = (at: number): boolean => text.slice(lineStart(text, at), at).trim() === "";
  if (declaratorsBeside(definition).length > 1 || !startsLine(first)) return { above, after };

  const tokens = tokensOf(file);
  let start = lineStart(text, first);
  for (let i = indexFrom(tokens, first) - 1; tokens[i]?.kind === "comment"; i--) {
    const comment = tokens[i]!;
    if (nextLineStart(text, comment.end) !== start || !startsLine(comment.start)) break;
    if (i === 0 || isLandmark(comment.text)) break;
    start = lineStart(text, comment.start);
  }
  const next = tokens[indexFrom(tokens, statement.end)];
  const isTrailing = next?.kind === "comment" && next.start < lineEnd(text, statement.end);
  return { above: { start, end: lineStart(text, first) }, after: isTrailing ? { ...after, end: next.end } : after };
}
