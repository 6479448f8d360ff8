import { MagicString } from "magic-string";
import { groupBy } from "../program/cache.js";
import type { CodeFile, Splice } from "../program/file.js";
import { lineEndOf, lineStart } from "../source/lines.js";
import type { Span } from "../syntax/facts.js";
import { bySpan, type Edit, type Insertion } from "./edit.js";
import { distinct, layOut } from "./layout.js";
import { restate } from "./restate.js";
import { isBlankLine, tidy } from "./tidy.js";

function linesAt(text: string, at: number, insertions: readonly Insertion[], cuts: readonly Span[]): Splice {
  const cut = cuts.find(({ start, end }) => start <= at && at <= end) ?? { start: at, end: at };
  const lines = layOut(insertions, {
    blankAbove: cut.start === 0 || isBlankLine(text, cut.start - 1),
    blankBelow: isBlankLine(text, cut.end),
  });
  const isMidLine = cut.start !== lineStart(text, cut.start);
  const ending = isMidLine && cut.start === text.length ? "" : "\n";
  const from = insertions.flatMap((insertion) => insertion.from ?? insertion.declares ?? []);
  return { start: cut.start, end: cut.start, text: (isMidLine ? "\n" : "") + lines.join("\n") + ending, from };
}

/** What some edits of one file come to together, in order and without overlaps. */
export function splicesOf(file: CodeFile, edits: readonly Edit[]): Splice[] {
  const { text } = file;
  const restatements = edits.filter((edit) => edit.kind === "restate");
  const restated = [...groupBy(restatements, ({ declaration }) => declaration.statement).values()].map(restate);
  const replacements = [
    ...edits.filter((edit) => edit.kind === "replace"),
    ...restated.flatMap(({ splices }) => splices),
  ];
  const removals = [...edits.filter((edit) => edit.kind === "remove"), ...restated.flatMap((part) => part.removals)];
  const insertions = distinct(edits.filter((edit) => edit.kind === "insert"));

  const cuts = tidy(file, removals, [...insertions.map(({ at }) => at), ...replacements.map(({ start }) => start)]);
  const placeOf = ({ at }: Insertion): number => cuts.find(({ start, end }) => start <= at && at <= end)?.start ?? at;
  const added = [...groupBy(insertions, placeOf)].map(([at, group]) => linesAt(text, at, group, cuts));
  const unique = new Map(replacements.map((splice) => [`${splice.start} ${splice.end} ${splice.text}`, splice]));

  const splices: Splice[] = [];
  let reached = 0;
  const all: Splice[] = [...added, ...unique.values(), ...cuts.map((cut) => ({ ...cut, text: "" }))];
  for (const splice of all.sort(bySpan)) {
    const [start, end] = [Math.max(splice.start, reached), Math.max(splice.end, reached)];
    const own = splice.text.replace(/\r\n?|\n/g, () => lineEndOf(text, Math.max(start - 1, 0)));
    if (start < end || own) splices.push({ start, end, text: own, from: splice.from });
    reached = end;
  }
  return splices;
}

export function applySplices(text: string, splices: readonly Splice[]): string {
  const result = new MagicString(text);
  for (const splice of splices) {
    if (splice.start < splice.end) result.remove(splice.start, splice.end);
  }
  for (const splice of splices) result.appendLeft(splice.end, splice.text);
  return result.toString();
}
