import type { ByteEdit, Plan, PlannedChange } from "../engine/plan.js";
import { groupBy, remember } from "../program/cache.js";
import { asBuffer, byteOffset, decode, displayText, encodeFragment } from "../source/encoding.js";
import { type Hunk, hunks } from "./hunks.js";

export interface FileHunks {
  readonly file: string;
  readonly isNew: boolean;
  /** Lines in Unicode, without their terminators, and not yet escaped for any medium. */
  readonly hunks: readonly Hunk[];
}

interface Original {
  /** The byte at which each line starts, and then the file's length. */
  readonly starts: readonly number[];
  show(start: number, end: number): string;
}

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

function originalOf(bytes: Uint8Array): Original {
  const source = decode(bytes);
  const { encoding } = source;
  const starts = [byteOffset(source, 0)];
  for (const line of linesOf(source.text)) starts.push(starts.at(-1)! + encodeFragment(line, encoding).length);
  const show = (start: number, end: number): string => {
    const part = asBuffer(bytes).subarray(start, end);
    if (encoding.charset === "utf-16le") return part.toString("utf16le");
    if (encoding.charset === "utf-16be") return Buffer.from(part).swap16().toString("utf16le");
    return linesOf(part.toString("latin1"))
      .map((line) => displayText(line, encoding))
      .join("");
  };
  return { starts, show };
}

function lineAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle]! <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

const margin = 4;

/** Only the lines near the edits are compared, since a large file can have thousands of changes. */
function hunksOf({ starts, show }: Original, edits: readonly ByteEdit[]): Hunk[] {
  const windows: { first: number; last: number; edits: ByteEdit[] }[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const first = Math.max(lineAt(starts, edit.start) - margin, 0);
    const last = Math.min(lineAt(starts, edit.end) + margin, starts.length - 1);
    if (windows.length === 0 || first > windows.at(-1)!.last) windows.push({ first, last, edits: [] });
    windows.at(-1)!.last = last;
    windows.at(-1)!.edits.push(edit);
  }
  let growth = 0;
  return windows.flatMap(({ first, last, edits }) => {
    let [text, at] = ["", starts[first]!];
    for (const edit of edits) [text, at] = [text + show(at, edit.start) + edit.text, edit.end];
    const before = linesOf(show(starts[first]!, starts[last]!));
    const after = linesOf(text + show(at, starts[last]!));
    const found = hunks(before, after).map(({ oldStart, newStart, lines }) => ({
      oldStart: oldStart + first,
      newStart: newStart + first + growth,
      lines: lines.map(({ kind, text }) => ({ kind, text: text.replace(/[\r\n]+$/, "") })),
    }));
    growth += after.length - before.length;
    return found;
  });
}

/** Shows what each change of a plan would do alone, the file of its finding first. */
export function changeViewer(plan: Plan): (change: PlannedChange) => FileHunks[] {
  const contents = new Map(plan.files.map(({ path, before }) => [path, before]));
  const originals = new Map<string, Original>();
  return (change) =>
    [...groupBy(change.edits, ({ file }) => file)]
      .filter(([file]) => contents.has(file))
      .sort(([a], [b]) => Number(b === change.file) - Number(a === change.file))
      .map(([file, edits]) => {
        const original = remember(originals, file, () => originalOf(contents.get(file) ?? new Uint8Array()));
        return { file, isNew: contents.get(file) === undefined, hunks: hunksOf(original, edits) };
      });
}
