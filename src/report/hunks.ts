import { decode, displayText } from "../source/encoding.js";
import type { FileChange } from "../source/tree.js";
import { replacements, type Replacement } from "./line-diff.js";

export interface HunkLine {
  readonly kind: "context" | "removed" | "added";
  readonly text: string;
}

export interface Hunk {
  /** The number of its first line on each side, from 1. */
  readonly oldStart: number;
  readonly newStart: number;
  /** In each run of changed lines, the removed ones come first. */
  readonly lines: readonly HunkLine[];
}

const context = 3;

export function hunks(before: readonly string[], after: readonly string[]): Hunk[] {
  const groups: Replacement[][] = [];
  for (const next of replacements(before, after)) {
    const group = groups.at(-1);
    if (group && next.oldStart - group.at(-1)!.oldEnd <= 2 * context) group.push(next);
    else groups.push([next]);
  }
  return groups.map((group) => {
    const first = group[0]!;
    const lead = Math.min(context, first.oldStart);
    const lines: HunkLine[] = [];
    const add = (kind: HunkLine["kind"], texts: readonly string[]): void =>
      texts.forEach((text) => lines.push({ kind, text }));
    let shown = first.oldStart - lead;
    for (const { oldStart, oldEnd, newStart, newEnd } of group) {
      add("context", before.slice(shown, oldStart));
      add("removed", before.slice(oldStart, oldEnd));
      add("added", after.slice(newStart, newEnd));
      shown = oldEnd;
    }
    add("context", before.slice(shown, shown + context));
    return { oldStart: first.oldStart - lead + 1, newStart: first.newStart - lead + 1, lines };
  });
}

/** A change as people read it: lines in Unicode, without their terminators, and not yet escaped for any medium. */
export function displayHunks(change: FileChange): Hunk[] {
  const before = decode(change.before ?? new Uint8Array());
  const after = decode(change.after);
  // Lines compare by their bytes, even if the edit has changed the guess at the code page.
  const split = (text: string): string[] =>
    Buffer.from(text, "latin1")
      .toString("latin1")
      .match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  return hunks(split(before.text), split(after.text)).map((hunk) => ({
    ...hunk,
    lines: hunk.lines.map(({ kind, text }) => ({
      kind,
      text: displayText(text.replace(/[\r\n]+$/, ""), (kind === "added" ? after : before).encoding),
    })),
  }));
}
