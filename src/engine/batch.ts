import type { Edit } from "../edit/edit.js";
import { remember } from "../program/cache.js";
import type { CodeFile } from "../program/file.js";
import type { Span } from "../syntax/facts.js";

const spanOf = (edit: Edit): Span =>
  edit.kind === "insert"
    ? { start: edit.at, end: edit.at }
    : edit.kind === "restate"
      ? edit.declaration.statement
      : edit;

function collide(a: Edit, b: Edit): boolean {
  const [x, y] = [spanOf(a), spanOf(b)];
  if (x.start >= y.end || y.start >= x.end) return false;
  if (a.kind === "restate" && b.kind === "restate" && x === y)
    return a.declaration === b.declaration && JSON.stringify(a.becomes) !== JSON.stringify(b.becomes);
  if (a.kind === "remove" && b.kind === "remove") return false;
  return !(a.kind === "replace" && b.kind === "replace" && x.start === y.start && x.end === y.end && a.text === b.text);
}

/** The changes of one pass, none of which overlap. */
export class Batch<Change extends { readonly edits: readonly Edit[] }> {
  readonly changes: Change[] = [];
  readonly #edits = new Map<CodeFile, Edit[]>();

  /** Takes a change, unless it must wait for the next pass. */
  add(change: Change): boolean {
    if (change.edits.some((edit) => this.#edits.get(edit.file)?.some((other) => collide(edit, other)))) return false;
    for (const edit of change.edits) remember(this.#edits, edit.file, (): Edit[] => []).push(edit);
    this.changes.push(change);
    return true;
  }
}
