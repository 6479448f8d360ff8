// Where in a file new lines can go.
import { remember } from "../program/cache.js";
import { armAt, armChain, type CodeFile, contains, isSource } from "../program/file.js";
import { edgesOf } from "../program/includes.js";
import type { Program } from "../program/program.js";
import { tokensOf } from "../program/words.js";
import { lineEnd, lineStart, nextLineStart } from "../source/lines.js";
import type { Arm } from "../syntax/facts.js";
import { indexFrom } from "../syntax/search.js";
import { tokenize } from "../syntax/tokens.js";
import { isBlankLine } from "./tidy.js";
import { isRegionInclude, regionMarks } from "./wrappers.js";

/** The start of the line after the one that ends at an offset, past any comment that starts on it. */
export function lineAfter(file: CodeFile, at: number): number {
  const { text } = file;
  let end = at;
  if (/\/\*/.test(text.slice(at, lineEnd(text, at)))) {
    const tokens = tokensOf(file);
    for (let i = indexFrom(tokens, at); tokens[i] && tokens[i]!.start < lineEnd(text, end); i++) end = tokens[i]!.end;
  }
  return nextLineStart(text, end);
}

/** The start of the line of a place, or of the comments and pragmas that stand directly above it. */
export function lineAbove(file: CodeFile, at: number): number {
  const { text } = file;
  const tokens = tokensOf(file);
  let start = lineStart(text, at);
  for (let i = indexFrom(tokens, start) - 1; i > 0; i--) {
    const token = tokens[i]!;
    const belongs = token.kind === "comment" || /^#\s*pragma\s+(?!once)/.test(token.text);
    if (!belongs || nextLineStart(text, token.end) !== start || tokens[i - 1]!.end > lineStart(text, token.start))
      break;
    start = lineStart(text, token.start);
  }
  return start;
}

/** The first place from an offset on that is in no block or region, and in no arm deeper than `base`. */
export function outsideAll(program: Program, file: CodeFile, from: number, base: Arm | undefined): number {
  const allowed = armChain(base);
  const marks = regionMarks(program, file);
  let at = Math.max(from, base?.start ?? 0);
  for (let before = -1; before !== at;) {
    before = at;
    const arm = armChain(armAt(file, at)).find((other) => !allowed.includes(other));
    const edge = file.facts.arms.find((other) => other.end === at && !allowed.includes(other));
    const around = arm ?? edge;
    if (around) at = lineAfter(file, around.conditional.endif.end);
    const block = file.facts.blocks.find(({ start, end }) => start < at && at < end);
    if (block) at = lineAfter(file, block.end);
    const closer =
      marks.findLast(({ start }) => start < at)?.opens && marks.find((mark) => mark.start >= at && !mark.opens);
    if (closer) at = lineAfter(file, closer.end);
  }
  return at;
}

const isNotice = (comment: string): boolean =>
  /copyright|licen[cs]e|SPDX|[@\\]file|author|\(c\)|\w\.(c|h|cc|cpp|hpp)\b/i.test(comment);

/** Below a file's opening comment and its guard. */
export const topOf = (file: CodeFile): number => remember(tops, file, () => findTop(file));

const tops = new WeakMap<CodeFile, number>();

function findTop(file: CodeFile): number {
  const { text, facts } = file;
  if (facts.guard) return lineAfter(file, facts.guard.define.end);
  const end = Math.min(facts.includes[0]?.end ?? Infinity, facts.statements[0]?.end ?? Infinity);
  const tokens = tokenize(text, { start: 0, end });
  let top = 0;
  for (const [index, token] of tokens.entries()) {
    if (/^#\s*pragma\s+once/.test(token.text)) return lineAfter(file, token.end);
    if (token.kind !== "comment") break;
    const below = nextLineStart(text, token.end);
    const next = tokens[index + 1];
    if (next && next.start < below) continue;
    const isHeading = isBlankLine(text, below) || (next?.kind !== "comment" && isNotice(text.slice(0, token.end)));
    if (isHeading && (top === 0 || isNotice(text.slice(top, token.end)))) top = below;
  }
  return top;
}

/** The end of the run of includes that goes on from an offset, before any code. */
export function afterIncludes(program: Program, file: CodeFile, from: number, base: Arm | undefined): number {
  const { statements, pragmas } = file.facts;
  const limit = Math.min(
    statements.find(({ start }) => start >= from)?.start ?? Infinity,
    pragmas.find(({ start, text }) => start >= from && !/^(once|hdrstop)/.test(text))?.start ?? Infinity,
    base?.end ?? Infinity,
  );
  let at = from;
  for (const { include, targets } of edgesOf(program, file)) {
    if (include.start < from || include.start === include.end) continue;
    const isPrepared = program.macrosIn(file).some((macro) => contains({ start: at, end: include.start }, macro.start));
    const isList = targets.some(
      (target) => isSource(target) || (isPrepared && at > 0 && !target.facts.guard && !target.facts.pragmaOnce),
    );
    if (!include.atFileScope || isList || isRegionInclude(include.spelling)) break;
    const end = outsideAll(program, file, lineAfter(file, include.end), base);
    if (end > limit) break;
    at = Math.max(at, end);
  }
  return at;
}
