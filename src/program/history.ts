import { LineIndex } from "../source/lines.js";
import { remember } from "./cache.js";
import type { CodeFile, Place, Splice } from "./file.js";

/** A file as it was read. */
export function originalOf(file: CodeFile): CodeFile {
  return file.revision ? originalOf(file.revision.of) : file;
}

/** Where an offset was before some splices, and the new text around it if it lies inside one of them. */
function stepBack(splices: readonly Splice[], at: number): { at: number; inside?: Splice; offset?: number } {
  let growth = 0;
  for (const splice of splices) {
    const start = splice.start + growth;
    if (at <= start) break;
    if (at < start + splice.text.length) return { at: splice.start, inside: splice, offset: at - start };
    growth += splice.text.length - (splice.end - splice.start);
  }
  return { at: at - growth };
}

/** A splice of any version of a file, as a splice of the file that was read. */
export function spliceOfOriginal(file: CodeFile, splice: Splice): Splice {
  if (!file.revision) return splice;
  const from = stepBack(file.revision.splices, splice.start);
  const to = stepBack(file.revision.splices, splice.end);
  const head = from.inside?.text.slice(0, from.offset) ?? "";
  const tail = to.inside?.text.slice(to.offset) ?? "";
  const earlier = { start: from.at, end: to.inside?.end ?? to.at, text: head + splice.text + tail };
  return spliceOfOriginal(file.revision.of, earlier);
}

const lineIndexes = new WeakMap<CodeFile, LineIndex>();

/** The line and column of a place, in the file that the user has. */
export function positionOf({ file, at }: Place): { line: number; column: number } {
  if (file.revision) return positionOf({ file: file.revision.of, at: stepBack(file.revision.splices, at + 1).at - 1 });
  return remember(lineIndexes, file, () => new LineIndex(file.text)).position(Math.max(at, 0));
}

/** `path:line`, for a message. */
export const where = (place: Place): string => `${place.file.path}:${positionOf(place).line}`;
