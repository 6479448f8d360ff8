import fs from "node:fs";
import path from "node:path";
import type { Plan, PlannedChange, Skipped } from "../engine/plan.js";
import { printable } from "./printable.js";

export type Entry = PlannedChange | Skipped;

export const isChange = (entry: Entry): entry is PlannedChange => "edits" in entry;

/** Changes and what was left alone, together in order of place. */
export function findingsOf({ changes, skipped }: Plan): Entry[] {
  return [...changes, ...skipped].sort(
    (a, b) => (a.file < b.file ? -1 : a.file > b.file ? 1 : 0) || a.line - b.line || a.column - b.column,
  );
}

export const messageOf = (entry: Entry): string =>
  isChange(entry) ? entry.reason : `${entry.reason}. ${entry.remedy}`;

/** What to put before a path in the root so that it can be opened from `cwd`. */
export function prefixFrom(cwd: string, root: string): string {
  const relative = path.relative(fs.realpathSync.native(cwd), root).replaceAll(path.sep, "/");
  return relative && `${relative}/`;
}

/** One line for each finding, in a compiler's format. */
export function renderFindings(plan: Plan, cwd: string): string {
  const prefix = prefixFrom(cwd, plan.root);
  return findingsOf(plan)
    .map((entry) => `${prefix}${entry.file}:${entry.line}:${entry.column}: ${messageOf(entry)} [${entry.transform}]`)
    .map((line) => `${printable(line)}\n`)
    .join("");
}
