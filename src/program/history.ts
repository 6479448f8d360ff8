import { lineEnd, LineIndex, lineStart } from "../source/lines.js";
import { remember } from "./cache.js";
import { type CodeFile, type Place, type Splice, textOf } from "./file.js";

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

/** Where the word at an offset of inserted text stood before it was moved. */
function sourceOf({ text, from = [] }: Splice, offset: number): Place | undefined {
  const word = /^[\w$]*/.exec(text.slice(offset, offset + 200))![0];
  const start = lineStart(text, offset);
  const line = text.slice(start, lineEnd(text, offset));
  for (const { file, statement } of from) {
    const index = textOf(file, statement).indexOf(line.trim());
    const indent = line.length - line.trimStart().length;
    if (index >= 0) return { file, at: statement.start + index + offset - start - indent };
  }
  const named = from.find(({ name }) => name === word);
  const holder = named ?? from.find(({ file, statement }) => word && textOf(file, statement).includes(word));
  return named ?? (holder && { file: holder.file, at: holder.file.text.indexOf(word, holder.statement.start) });
}

/** A place in the files that the user has, even if an earlier change moved its code to another. */
function originOf({ file, at }: Place): Place {
  if (!file.revision) return { file, at };
  const { at: next, inside, offset } = stepBack(file.revision.splices, at + 1);
  return originOf((inside && sourceOf(inside, offset! - 1)) ?? { file: file.revision.of, at: next - 1 });
}

/** The file, line and column of a place, as the user has them. */
export function positionOf(place: Place): { file: string; line: number; column: number } {
  const { file, at } = originOf(place);
  return { file: file.path, ...remember(lineIndexes, file, () => new LineIndex(file.text)).position(Math.max(at, 0)) };
}

/** `path:line`, for a message. */
export function where(place: Place): string {
  const { file, line } = positionOf(place);
  return `${file}:${line}`;
}
