import { type CodeFile, contains, type Declaration } from "../program/file.js";
import { tokensOf } from "../program/words.js";
import { lineEnd, lineStart, nextLineStart } from "../source/lines.js";
import type { Span } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { bySpan, dropTail, dropWord, spliced } from "./edit.js";

const isBlank = (text: string): boolean => /^[\s\x1a]*$/.test(text); // eslint-disable-line no-control-regex

export const isBlankLine = (text: string, at: number): boolean =>
  isBlank(text.slice(lineStart(text, at), lineEnd(text, at)));

function merge(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted(bySpan)) {
    const last = merged.at(-1);
    if (last && start <= last.end) merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    else merged.push({ start, end });
  }
  return merged;
}

/** A span's whole lines, with any comment after it, if nothing else is on them. */
function wholeLines(file: CodeFile, span: Span): Span {
  const { text } = file;
  if (span.start === lineStart(text, span.start) && span.end === lineStart(text, span.end)) return span;
  const tokens = tokensOf(file);
  let { end } = span;
  let next = indexFrom(tokens, end);
  for (; tokens[next]?.kind === "comment" && tokens[next]!.start < lineEnd(text, end); next++) end = tokens[next]!.end;
  const isLast = isBlank(text.slice(end, lineEnd(text, end)));
  const start = lineStart(text, span.start);
  if (!isLast) return dropWord(text, span);
  if (isBlank(text.slice(start, span.start))) return { start, end: nextLineStart(text, end) };
  return dropTail(text, span);
}

/** Headings, and marks that tools read, outlive the code below them. */
export const isLandmark = (comment: string): boolean =>
  /[-=*#~_/]{5}|USER CODE|clang-format|INDENT|NOLINT|\blint\b|@[{}]|[@\\](cond|endcond)|copyright|licen[cs]e/i.test(
    comment,
  );

const headings: Partial<Record<string, RegExp>> = {
  variable: /\b(variables|globals|declarations)\b/i,
  function: /\b(prototypes|functions|declarations)\b/i,
};

/** Whether a comment such as "Prototypes" also heads the declarations that follow some removed lines. */
function headsMore(file: CodeFile, comment: string, removed: Span, all: readonly Span[]): boolean {
  if (/\bextern|\bimport|\w\.[ch]\b|\belsewhere|\bother\b/i.test(comment)) return false;
  const { statements } = file.facts;
  const isGone = ({ start }: Span): boolean => all.some((span) => span.start <= start && start < span.end);
  const next = statements.slice(indexFrom(statements, removed.end)).find((statement) => !isGone(statement));
  const [first] = next?.declarations ?? [];
  if (!next || !first) return false;
  const isCode = first.kind === "function" && first.role !== "declaration";
  // Above prototypes, "Functions" meant them. Above a variable, it means the code that follows.
  const isRemovedFunction = ({ kind, at }: Declaration): boolean => kind === "function" && contains(removed, at);
  if (isCode && file.declarations.some(isRemovedFunction)) return false;
  const heading = isCode ? /\bfunctions\b/i : headings[first.kind];
  const between = file.text.slice(removed.end, next.start);
  const hasOwn = (between.match(/\/\/.*|\/\*[^]*?\*\//g) ?? []).some((own) => heading?.test(own) || isLandmark(own));
  return !hasOwn && (heading?.test(comment) ?? false);
}

/** Takes in the comment above some removed lines, if none of what it spoke of is left. */
function withComment(file: CodeFile, span: Span, all: readonly Span[]): Span {
  const { text } = file;
  const tokens = tokensOf(file);
  const below = tokens[indexFrom(tokens, span.end)];
  const endsParagraph =
    !below || isBlankLine(text, span.end) || below.kind === "comment" || /^(#\s*(endif|else|elif)|\})/.test(below.text);
  if (span.start !== lineStart(text, span.start) || !endsParagraph) return span;
  let { start } = span;
  for (let i = indexFrom(tokens, start) - 1; tokens[i]?.kind === "comment"; i--) {
    const comment = tokens[i]!;
    const from = lineStart(text, comment.start);
    if (nextLineStart(text, comment.end) !== start || !isBlank(text.slice(from, comment.start))) break;
    if (i === 0 || isLandmark(comment.text) || headsMore(file, comment.text, span, all)) return span;
    start = from;
  }
  return { start, end: span.end };
}

/** The `#if`s and blocks that hold nothing once some spans are gone. */
function emptied(file: CodeFile, spans: readonly Span[], occupied: readonly number[]): Span[] {
  const { text, facts } = file;
  const cuts = spans.map((span) => ({ ...span, text: "" }));
  const isTouched = ({ start, end }: Span): boolean => spans.some((span) => span.start > start && span.start < end);
  const isFree = ({ start, end }: Span): boolean => !occupied.some((at) => at > start && at < end);
  const isGone = ({ start }: Span): boolean => spans.some((span) => span.start <= start && start < span.end);
  const found: Span[] = [];
  for (const conditional of new Set(facts.arms.map((arm) => arm.conditional))) {
    const { arms, endif } = conditional;
    const whole = { start: arms[0]!.directive.start, end: endif.end };
    if (!isTouched(whole) || isGone(whole)) continue;
    const isEmpty = (arm: Span): boolean =>
      isBlank(spliced(text, arm, cuts)) && isFree({ ...arm, start: arm.start - 1, end: arm.end + 1 });
    const last = arms.at(-1)!;
    if (arms.every(isEmpty)) found.push(whole);
    else if (isEmpty(last) && isTouched({ start: last.directive.start, end: last.end }) && !isGone(last.directive))
      found.push({ start: lineStart(text, last.directive.start), end: lineStart(text, endif.start) });
  }
  for (const block of facts.blocks) {
    if (!isTouched(block) || isGone(block) || !isFree(block)) continue;
    const rest = spliced(text, block.body, cuts);
    if (isBlank(rest)) found.push(block);
    else if (/^\s*#\s*endif.*\s*#\s*if.*__cplusplus.*\s*$/.test(rest))
      found.push({ start: block.start, end: block.body.start }, { start: block.body.end, end: block.end });
  }
  return found;
}

/** Takes in a blank line that would otherwise be doubled, or begin or end something. */
function withBlank(text: string, span: Span, occupied: readonly number[]): Span {
  if (span.start !== lineStart(text, span.start) || occupied.some((at) => span.start <= at && at <= span.end))
    return span;
  const above = span.start > 0 ? text.slice(lineStart(text, span.start - 1), span.start) : "";
  if (span.end === text.length) return { start: span.start - (isBlank(above) ? above.length : 0), end: span.end };
  const isDoubled = isBlankLine(text, span.end) && (isBlank(above) || /\{\s*$/.test(above));
  return isDoubled ? { start: span.start, end: nextLineStart(text, span.end) } : span;
}

/** What to cut from a file to remove some spans as a maintainer would. Text is added at the `occupied` offsets. */
export function tidy(file: CodeFile, removals: readonly Span[], occupied: readonly number[]): Span[] {
  if (removals.length === 0) return [];
  const { text } = file;
  const grow = (spans: readonly Span[]): Span[] => {
    // Twice, since two statements that share a line take the line only together.
    const once = merge(spans.map((span) => wholeLines(file, span)));
    const lines = merge(once.map((span) => wholeLines(file, span)));
    return merge(lines.map((span) => withComment(file, span, lines)));
  };
  let spans = grow(removals);
  for (let more; (more = emptied(file, spans, occupied)).length > 0;) spans = grow([...spans, ...more]);

  const joined = spans.map((span, index) => {
    const next = spans[index + 1];
    const isBridge = next && isBlank(text.slice(span.end, next.start)) && span.end === lineStart(text, span.end);
    return isBridge && next.start === lineStart(text, next.start) ? { start: span.start, end: next.start } : span;
  });
  return merge(merge(joined).map((span) => withBlank(text, span, occupied)));
}
