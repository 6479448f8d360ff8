import type { ByteEdit, Finding, Plan } from "../engine/plan.js";
import { asBuffer } from "../source/encoding.js";

/** JSON that is also safe to print: `JSON.stringify` leaves some characters that a terminal obeys. */
export function jsonText(value: unknown): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}

/** An edit's bytes, if they are not simply its text in UTF-8. */
const base64Of = ({ bytes, text }: ByteEdit): string | undefined =>
  Buffer.from(text).equals(bytes) ? undefined : asBuffer(bytes).toString("base64");

// Each field is named, so that nothing becomes part of the format by accident.
const finding = ({ transform, symbol, file, line, column, reason }: Finding): Finding => ({
  transform,
  symbol,
  file,
  line,
  column,
  reason,
});

export function renderJson({ changes, skipped, summary }: Plan): string {
  return jsonText({
    version: 1,
    changes: changes.map((change) => ({
      ...finding(change),
      safety: change.safety,
      edits: change.edits.map((edit) => ({
        file: edit.file,
        start: edit.start,
        end: edit.end,
        text: edit.text,
        base64: base64Of(edit),
      })),
    })),
    skipped: skipped.map((skip) => ({ ...finding(skip), remedy: skip.remedy })),
    summary: {
      filesRead: summary.filesRead,
      programs: summary.programs,
      declarations: summary.declarations,
      notUnderstood: summary.notUnderstood,
      changes: summary.changes,
      skipped: summary.skipped,
      filesChanged: summary.filesChanged,
      transforms: summary.transforms.map(({ name, changes, copiesRemoved }) => ({ name, changes, copiesRemoved })),
      newSources: summary.newSources.map(({ file, buildFile }) => ({ file, buildFile: buildFile ?? null })),
      unreadable: summary.unreadable.map(({ file, cause }) => ({ file, cause })),
    },
  });
}
